package org.morcheck.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * Lists what programs and scripts can rely on, one promise to a line. Run it with a release's jar
 * on the class path to make that release's listing.
 */
final class PublicApi {
  private PublicApi() {}

  public static void main(String[] args) {
    lines().forEach(System.out::println);
  }

  static List<String> lines() {
    Stream<String> java =
        new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("org.morcheck")
                .stream()
                .filter(type -> !type.getName().matches(".*\\.(internal|spi)\\..*"))
                .map(JavaClass::reflect)
                .filter(PublicApi::isVisible)
                .flatMap(type -> promises(type).map(promise -> type.getName() + " " + promise));
    Stream<String> flags =
        new CommandLine(new MorcheckCommand())
            .getSubcommands().entrySet().stream()
                .flatMap(
                    command ->
                        command.getValue().getCommandSpec().optionsMap().keySet().stream()
                            .map(flag -> "morcheck " + command.getKey() + " " + flag));
    return Stream.concat(java, flags)
        .map(line -> line.replaceAll("(java|org\\.morcheck)\\.(lang\\.|util\\.)?", ""))
        .distinct()
        .sorted()
        .toList();
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  /** Inherited members count too, since a member may move up without breaking a caller. */
  private static Stream<String> promises(Class<?> type) {
    boolean open = !Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum();
    return Stream.of(
            Stream.of(type.isInterface() ? "is an interface" : "is a class"),
            open ? Stream.of("can be extended") : Stream.<String>empty(),
            supertypes(type).filter(PublicApi::isVisible).map(parent -> "is a " + parent.getName()),
            Stream.of(type.getConstructors()).map(constructor -> "new" + parameters(constructor)),
            Stream.of(type.getFields())
                .filter(PublicApi::isOurs)
                .map(field -> member(field, field.getGenericType())),
            Stream.of(type.getMethods())
                .filter(PublicApi::isOurs)
                .map(method -> member(method, method.getGenericReturnType()) + parameters(method)))
        .flatMap(lines -> lines);
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.<Class<?>>concat(
            Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(
            parent -> parent != Object.class && !parent.getName().startsWith("java.lang.constant"))
        .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
  }

  private static boolean isOurs(Member member) {
    return !member.isSynthetic()
        && member.getDeclaringClass().getName().startsWith("org.morcheck")
        && !member
            .toString()
            .matches(".*\\.(equals\\(java.lang.Object|hashCode\\(|toString\\()\\)");
  }

  private static String member(Member member, Type type) {
    return (Modifier.isStatic(member.getModifiers()) ? "static " : "")
        + type.getTypeName()
        + " "
        + member.getName();
  }

  private static String parameters(Executable code) {
    return Stream.of(code.getGenericParameterTypes())
        .map(Type::getTypeName)
        .collect(Collectors.joining(", ", "(", code.isVarArgs() ? "...)" : ")"));
  }
}
