package org.morcheck.model.internal.io;

import java.util.Set;
import java.util.regex.Pattern;

/** The classes of MATLAB's and Octave's control packages. */
public final class SystemClasses {
  private static final Pattern SYSTEM =
      Pattern.compile("(d|u|id|gen|spar|mech)?ss|(id)?tf|zpk|pid(std)?2?|id(poly|proc|grey)");

  /** Octave keeps the sample time in a parent object, of class lti. */
  private static final Set<String> READABLE = Set.of("ss", "tf", "zpk", "lti");

  private SystemClasses() {}

  /** Returns whether objects of this class are linear systems. */
  public static boolean isSystem(String className) {
    return SYSTEM.matcher(className).matches();
  }

  /** Returns whether the fields of this class are known, and so are listed as variables. */
  public static boolean isReadable(String className) {
    return READABLE.contains(className);
  }
}
