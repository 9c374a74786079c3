package org.morcheck.cli;

import java.util.Map;
import java.util.Set;
import org.morcheck.model.Request;

/** Some methods, with the flags that belong to them. */
interface MethodFamily {
  /** Returns each method's name with its own flags; --order and --tolerance count among them. */
  Map<String, Set<String>> flagsByMethod();

  /** Turns the flags into a request. */
  Request request(MethodChoice choice);
}
