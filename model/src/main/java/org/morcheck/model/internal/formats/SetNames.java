package org.morcheck.model.internal.formats;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How the files of a set are named: x.A, x.A.mtx and x_A.csv.gz all stand for the variable x.A. */
final class SetNames {
  private static final String ROLE =
      "(?i:(?:[ABCDEMK]|C[pv]|dt|Ts|tsam)(?:_?r)?|num|den|zeros|poles|gain)";
  private static final Pattern PART = Pattern.compile("(?:(.+)[._ -])?(" + ROLE + ")");
  private static final Pattern AFTER_PREFIX =
      Pattern.compile("[._ -]?(" + ROLE + ")|[._ -]([^.]+)");
  private static final Pattern PACKING = Pattern.compile("(?i)\\.(gz|bz2)$");
  private static final Pattern KNOWN =
      Pattern.compile("(?i)\\.(mtx|mm|txt|text|csv|tsv|dat|asc|prn|np[yz]|mat|json)$");
  private static final Pattern ANY_EXTENSION = Pattern.compile("(\\.[\\w-]++){1,2}$");

  /** Pictures, notes and lists of names are never a matrix. */
  private static final Pattern COMPANION =
      Pattern.compile(
          "(?is).*\\.(png|jpe?g|gif|svg|pdf|eps|fig|md|html?|tex|names|log|md5|sha\\d*)");

  private static final Pattern BACKUP = Pattern.compile("(?is).*\\.(bak|old|orig|backup|tmp|\\d+)");

  private SetNames() {}

  static boolean isCompanion(String file) {
    // Hidden files include the ._A.mtx that macOS leaves beside A.mtx.
    return file.startsWith(".") || COMPANION.matcher(file).matches();
  }

  /** Returns the name without its extension. An unknown one goes too, if a part's name is left. */
  static String stem(String file) {
    if (file.endsWith("~")) {
      return stem(file.substring(0, file.length() - 1).replace('~', '_')) + "_backup";
    }
    String stem = usualStem(file);
    if (stem.matches("[A-EMK]\\.m")) {
      return stem.substring(0, 1);
    }
    Matcher extension = ANY_EXTENSION.matcher(stem);
    for (int from = 0; !isPart(stem) && extension.find(from); from = extension.start() + 1) {
      String shorter = stem.substring(0, extension.start());
      if (isPart(shorter)) {
        return BACKUP.matcher(stem).matches() ? shorter + "_backup" : shorter;
      }
    }
    return stem;
  }

  private static String usualStem(String file) {
    // A browser saves a second copy of E.mtx as "E (1).mtx".
    return KNOWN
        .matcher(PACKING.matcher(file).replaceFirst(""))
        .replaceFirst("")
        .replaceFirst(" \\((\\d+)\\)$", "_$1");
  }

  /** Such a file yields to one of a usual name: E.xlsx to the E.csv that was exported from it. */
  static boolean hasUnusualExtension(String file) {
    return !stem(file).equals(usualStem(file));
  }

  static boolean isPart(String stem) {
    return PART.matcher(stem).matches();
  }

  /** Returns the variable that a file gives in a folder. */
  static String inFolder(String file) {
    Matcher part = PART.matcher(stem(file));
    return part.matches() && part.group(1) != null
        ? part.group(1) + "." + part.group(2)
        : stem(file);
  }

  /** Returns the variable that a file gives under a prefix, unless it belongs to another set. */
  static Optional<String> afterPrefix(String prefix, String file) {
    String stem = stem(file);
    Matcher rest =
        AFTER_PREFIX.matcher(stem.startsWith(prefix) ? stem.substring(prefix.length()) : "");
    if (!rest.matches()) {
      return Optional.empty();
    }
    return rest.group(1) != null
        ? Optional.of(rest.group(1))
        : Optional.of(rest.group(2))
            .filter(name -> stem.charAt(prefix.length()) == '.' || !isPart(name));
  }

  /** Returns the folder or prefix that names the set to which a file belongs. */
  static Path around(Path file) {
    Matcher part = PART.matcher(stem(String.valueOf(file.getFileName())));
    return part.matches() && part.group(1) != null
        ? file.resolveSibling(part.group(1))
        : Objects.requireNonNullElse(file.getParent(), Path.of("."));
  }
}
