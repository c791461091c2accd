package docfile.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds a module's public API to the dump that is checked in, so that a change shows in review. */
public final class ApiDump {
  private ApiDump() {}

  /** With {@code -Dapi.update}, this writes the dump first. */
  public static void assertUnchanged(String module, String... packages) throws IOException {
    Path home = Outside.projectRoot().resolve(module);
    List<String> lines = new ArrayList<>();
    for (String name : packages) {
      try (Stream<Path> files =
          Files.list(home.resolve("src/main/java").resolve(name.replace('.', '/')))) {
        for (String file : files.map(path -> path.getFileName().toString()).sorted().toList()) {
          if (file.endsWith(".java") && !file.contains("-")) {
            describe(Class.forName(name + "." + file.replace(".java", "")), lines);
          }
        }
      } catch (ClassNotFoundException e) {
        throw new AssertionError(e);
      }
    }
    Path dump = home.resolve("api.txt");
    if (Boolean.getBoolean("api.update")) {
      Files.write(dump, lines);
    }
    assertThat(lines)
        .as("%s; see docs/contributing.md", dump)
        .containsExactlyElementsOf(Files.readAllLines(dump));
  }

  private static void describe(Class<?> type, List<String> lines) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    String supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .map(Type::getTypeName)
            .collect(Collectors.joining(", "));
    lines.add(
        brief(
                (type.isSealed() ? "sealed " : "")
                    + Modifier.toString(type.getModifiers())
                    + " "
                    + type.getName()
                    + " : "
                    + supertypes)
            .strip());
    Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Stream::of)
        .filter(
            member ->
                (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                    && !member.isSynthetic())
        .map(
            member ->
                member instanceof Field field
                    ? field.toGenericString()
                    : ((Executable) member).toGenericString())
        .map(
            text ->
                "  " + brief(text.replace(type.getName() + ".", "").replace("synchronized ", "")))
        .sorted()
        .forEach(lines::add);
    Stream.of(type.getDeclaredClasses())
        .sorted(Comparator.comparing(Class::getName))
        .forEach(nested -> describe(nested, lines));
  }

  private static String brief(String text) {
    return text.replaceAll("\\bjava\\.([a-z]+\\.)+", "");
  }
}
