package org.morcheck.reports.internal.site;

import java.util.List;
import org.morcheck.properties.Verdict;
import org.morcheck.reports.internal.page.Page;

/**
 * What a section of the report produced.
 *
 * @param pages the first is the one that the navigation leads to
 * @param summary a sentence for the front page
 * @param verdict on morcheck itself; faults of other people's figures do not count
 */
record Chapter(List<Page> pages, String summary, Verdict verdict) {
  static Chapter of(Page page, String summary, boolean asExpected) {
    return new Chapter(List.of(page), summary, asExpected ? Verdict.HOLDS : Verdict.VIOLATED);
  }
}
