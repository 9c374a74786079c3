<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="{{suite}}" tests="{{tests}}" failures="{{failures}}" errors="0" skipped="{{skips}}">
  <properties><property name="seed" value="{{seed}}"/></properties>
{{#cases}}
  <testcase classname="{{suite}}" name="{{name}}">{{#failed}}<failure message="{{message}}">{{details}}</failure>{{/failed}}{{#skipped}}<skipped message="{{message}}"/>{{/skipped}}</testcase>
{{/cases}}
</testsuite>
