<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>consumer</artifactId>
    <version>1</version>
  </parent>
  <artifactId>fast-alone</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.morcheck</groupId>
      <artifactId>morcheck-fast</artifactId>
      <version>${morcheck.version}</version>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
