package org.morcheck.model.internal.formats;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.morcheck.model.internal.io.BinaryInput;
import org.morcheck.model.internal.io.Damage;
import org.morcheck.model.internal.io.Limits;
import org.morcheck.model.internal.io.Variable;

/**
 * The ss, tf and zpk objects of a level 5 MAT file. Such a variable holds only a number; the values
 * lie in the file's subsystem, as one cell array. Its first cell is a table of names, objects and
 * properties, its last holds each class's defaults, and the properties' values lie between. The
 * layout is undocumented, and known from M. Bauman's work for MAT.jl.
 *
 * <p>Only the table and the model's own properties are decoded, whatever else the workspace holds.
 */
final class MatlabObjects {
  private static final String DATA = "Data_";
  private static final Set<String> PARTS =
      Set.of("a", "b", "c", "d", "e", "num", "den", "z", "p", "k", "Ts", "Delay");

  /** MATLAB keeps every property, with its object or among the defaults, so none may be missing. */
  private static final List<List<String>> FORMS =
      List.of(List.of("a", "b", "c", "d", "e"), List.of("num", "den"), List.of("z", "p", "k"));

  private static final List<String> TIMING = List.of("Ts", "Delay.Input", "Delay.Output");
  private static final Set<Integer> VERSIONS = Set.of(2, 3, 4);

  private static final int MINI_HEADER_BYTES = 8;
  private static final int NAMES_START = 40;
  private static final int OBJECT_BYTES = 24;
  private static final int IN_CELL = 1;
  private static final int FIRST_VALUE_CELL = 2;

  /** For each object its class, and the cell of each property that is of interest. */
  private record Instance(int classNumber, Map<String, Integer> cells) {}

  private final List<Instance> instances = new ArrayList<>();
  private final Map<Integer, Integer> references = new HashMap<>();
  private final Map<Integer, List<Variable>> values = new HashMap<>();
  private final List<List<Variable>> defaults = new ArrayList<>();
  private int listed;

  private MatlabObjects() {}

  /** Reads the subsystem, at whose header the input stands. */
  static MatlabObjects read(BinaryInput in, Supplier<Mat5Listing> listings) throws IOException {
    Mat5Listing walker = listings.get();
    Mat5Array.next(in);
    Mat5Element.next(in);
    in.bytes(MINI_HEADER_BYTES);
    enter(in, walker, Mat5Array.STRUCT);
    int field = Mat5Listing.fieldNames(in).indexOf("MCOS");
    for (int skipped = 0; skipped < field; skipped++) {
      walker.listNext(in, null, 1);
    }
    enter(in, walker, Mat5Array.OPAQUE);
    Mat5Element.nextText(in);
    Damage.require(
        Mat5Element.nextText(in).equals("FileWrapper__"), "objects are stored in an unknown way");
    long cells = enter(in, walker, Mat5Array.CELL).count();
    MatlabObjects objects = new MatlabObjects();
    enter(in, walker, Mat5Array.UINT8);
    Mat5Element table = Mat5Element.next(in);
    try {
      objects.readTable(in.bytes(table.bytes()));
    } catch (IndexOutOfBoundsException | IllegalArgumentException | BufferUnderflowException e) {
      throw new IOException("the table of objects is invalid", e);
    }
    in.skipTo(table.end());
    objects.readValues(in, cells, listings);
    return objects;
  }

  private static Mat5Array enter(BinaryInput in, Mat5Listing walker, int arrayClass)
      throws IOException {
    walker.arrayTag(in);
    Mat5Array array = Mat5Array.next(in);
    Damage.require(array.arrayClass() == arrayClass, "objects are stored in an unknown way");
    return array;
  }

  /** After the version and the number of names come the offsets of the regions, then the names. */
  private void readTable(ByteBuffer table) {
    Damage.require(VERSIONS.contains(table.getInt(0)), "objects are stored in an unknown way");
    String[] names =
        StandardCharsets.ISO_8859_1
            .decode(table.slice(NAMES_START, table.getInt(8) - NAMES_START))
            .toString()
            .split("\0", -1);
    int objectsStart = table.getInt(16);
    int propertiesStart = table.getInt(20);
    List<Map<String, Integer>> properties = new ArrayList<>();
    table.limit(table.getInt(24)).position(propertiesStart);
    while (table.hasRemaining()) {
      Map<String, Integer> cells = new HashMap<>();
      int count = table.getInt();
      for (int property = 0; property < count; property++) {
        String name = names[table.getInt() - 1];
        int kind = table.getInt();
        int value = table.getInt();
        if (name.equals(DATA) || PARTS.contains(name)) {
          cells.put(name, kind == IN_CELL ? value + FIRST_VALUE_CELL : -1);
        }
      }
      table.position((int) Mat5Element.padded(table.position()));
      properties.add(cells.isEmpty() ? Map.of() : cells);
    }
    for (int start = objectsStart; start < propertiesStart; start += OBJECT_BYTES) {
      instances.add(new Instance(table.getInt(start), properties.get(table.getInt(start + 16))));
    }
  }

  private void readValues(BinaryInput in, long cells, Supplier<Mat5Listing> listings)
      throws IOException {
    Map<Integer, String> wanted = new HashMap<>();
    instances.forEach(instance -> instance.cells.forEach((name, cell) -> wanted.put(cell, name)));
    Mat5Listing walker = listings.get();
    for (int cell = 1; cell < cells - 1; cell++) {
      String name = wanted.get(cell);
      if (name == null) {
        walker.listNext(in, null, 1);
      } else if (name.equals(DATA)) {
        Mat5Element tag = walker.arrayTag(in);
        references.put(cell, tag.bytes() == 0 ? 0 : Mat5Listing.readReference(in).orElse(0));
        in.skipTo(tag.end());
      } else {
        values.put(cell, listNext(in, listings.get()));
      }
    }
    for (long left = enter(in, walker, Mat5Array.CELL).count(); left > 0; left--) {
      defaults.add(listNext(in, listings.get()));
    }
  }

  /** The paths are relative: empty for the value itself, and like .Input for its fields. */
  private List<Variable> listNext(BinaryInput in, Mat5Listing listing) throws IOException {
    listing.listNext(in, "", 1);
    listed += listing.variables().size();
    Limits.requireVariables(listed);
    return listing.variables();
  }

  /** Returns an object's matrices, sample time and delays; nothing unless all are understood. */
  List<Variable> fieldsOf(int number, String path) {
    Optional<Instance> found =
        instance(number)
            .map(object -> object.cells.get(DATA))
            .map(references::get)
            .flatMap(this::instance);
    if (found.isEmpty() || !values.keySet().containsAll(found.get().cells.values())) {
      return List.of();
    }
    Instance data = found.get();
    List<Variable> fields = new ArrayList<>();
    for (String part : new TreeSet<>(PARTS)) {
      Integer cell = data.cells.get(part);
      if (cell != null) {
        values
            .getOrDefault(cell, List.of())
            .forEach(value -> fields.add(value.at(path + "." + part + value.path())));
      } else if (data.classNumber >= 0 && data.classNumber < defaults.size()) {
        defaults.get(data.classNumber).stream()
            .filter(value -> (value.path() + ".").startsWith("." + part + "."))
            .forEach(value -> fields.add(value.at(path + value.path())));
      }
    }
    List<String> names =
        fields.stream().map(field -> field.path().substring(path.length() + 1)).toList();
    return names.containsAll(TIMING) && FORMS.stream().anyMatch(names::containsAll)
        ? fields
        : List.of();
  }

  private Optional<Instance> instance(int number) {
    return number > 0 && number < instances.size()
        ? Optional.of(instances.get(number))
        : Optional.empty();
  }
}
