package org.rbsp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.hash.Hashing;
import com.google.common.reflect.ClassPath;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.rbsp.algorithm.Solvers;
import org.rbsp.family.Families;
import org.rbsp.family.Family;
import org.rbsp.family.Parameter;
import org.rbsp.model.OptionNames;
import org.rbsp.number.Internal;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/**
 * Lists the public API as lines of text. At a release, the output of {@link #main} replaces {@code
 * src/test/resources/released/api.txt}.
 */
final class ApiSnapshot {
  private static final ImmutableList<String> API_PACKAGES =
      ImmutableList.of(
          "number", "model", "files", "algorithm", "check", "family", "graph", "reduction");

  private ApiSnapshot() {}

  public static void main(String[] args) throws IOException {
    collectLines().forEach(System.out::println);
  }

  static SortedSet<String> collectLines() throws IOException {
    SortedSet<String> lines = new TreeSet<>();
    for (ClassPath.ClassInfo classInfo :
        ClassPath.from(ApiSnapshot.class.getClassLoader()).getAllClasses()) {
      if (API_PACKAGES.contains(classInfo.getPackageName().replace("org.rbsp.", ""))
          && classInfo.getPackageName().startsWith("org.rbsp.")
          && isApi(classInfo.load())) {
        addSignatures(classInfo.load(), lines);
      }
    }
    Rbsp.createCommandLine()
        .getSubcommands()
        .forEach((name, command) -> addOptions(name, command, lines));
    Solvers.all().forEach(algorithm -> lines.add("algorithm " + algorithm.name()));
    Families.all().forEach(family -> addInstanceDigests(family, lines));
    addJsonFields(lines, "solve", "../examples/small.json");
    addJsonFields(lines, "solve", "../examples/paper/theorem-15.col");
    addJsonFields(lines, "evaluate", "../examples/small.json", "--leader=b");
    addJsonFields(
        lines, "fit", "src/test/resources/results-v1/scaling.csv", "--measure=steps", "--bound=n");
    return lines;
  }

  private static boolean isApi(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.isAnnotationPresent(Internal.class)
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  private static void addSignatures(Class<?> type, Set<String> lines) {
    String name = type.getName();
    lines.add(
        "type "
            + Modifier.toString(type.getModifiers())
            + (type.isSealed() ? " sealed " : " ")
            + name);
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> lines.add("type " + name + " is " + parent.getTypeName()));
    Stream.of(type.getDeclaredFields())
        .filter(ApiSnapshot::isVisible)
        .forEach(field -> lines.add("field " + field.toGenericString()));
    Stream.<Executable>concat(
            Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
        .filter(method -> isVisible(method) && !method.isAnnotationPresent(Internal.class))
        .forEach(
            method -> lines.add("method " + method.toGenericString().replace("synchronized ", "")));
    if (!type.isSealed()) {
      // An additional abstract method would break users' implementations.
      List<String> abstractMethods =
          Stream.of(type.getMethods())
              .filter(method -> Modifier.isAbstract(method.getModifiers()))
              .map(method -> method.getName() + "/" + method.getParameterCount())
              .sorted()
              .toList();
      if (!abstractMethods.isEmpty()) {
        lines.add("type " + name + " needs " + abstractMethods);
      }
    }
  }

  private static boolean isVisible(Member member) {
    return !member.isSynthetic()
        && (Modifier.isPublic(member.getModifiers())
            || Modifier.isProtected(member.getModifiers()));
  }

  private static void addOptions(String name, CommandLine command, Set<String> lines) {
    lines.add("command " + name);
    for (OptionSpec option : command.getCommandSpec().options()) {
      for (String optionName : option.hidden() ? new String[0] : option.names()) {
        String line = "command " + name + " " + optionName;
        lines.add(
            line + " takes " + option.arity().max() + (option.required() ? ", required" : ""));
        if (option.type().isEnum()) {
          Stream.of(option.type().getEnumConstants())
              .forEach(value -> lines.add(line + " " + OptionNames.formatEnum((Enum<?>) value)));
        }
      }
    }
  }

  /** Skips {@code hardest}, whose search may improve; other families must stay reproducible. */
  private static void addInstanceDigests(Family family, Set<String> lines) {
    List<String> parameters = family.parameters().stream().map(Parameter::name).toList();
    parameters.forEach(parameter -> lines.add("family " + family.name() + " --" + parameter));
    if (family.name().equals("hardest")) {
      return;
    }
    List<List<String>> variants =
        new ArrayList<>(List.of(List.of("--seed=7"), List.of("--seed=1000001")));
    if (parameters.contains("uncertainty")) {
      variants.add(List.of("--uncertainty=interval"));
      variants.add(List.of("--uncertainty=uncorrelated"));
    }
    for (List<String> options : variants) {
      List<String> arguments =
          ImmutableList.<String>builder().add("generate", family.name()).addAll(options).build();
      runCommand(arguments)
          .ifPresent(instanceJson ->
              lines.add(
                  String.join(" ", arguments)
                      + " gives "
                      + Hashing.sha256()
                          .hashString(instanceJson.replace("\r", ""), UTF_8)
                          .toString()
                          .substring(0, 16)));
    }
  }

  private static void addJsonFields(Set<String> lines, String... arguments) throws IOException {
    JsonNode answer =
        new ObjectMapper()
            .readTree(
                runCommand(
                        ImmutableList.<String>builder().add(arguments).add("--format=json").build())
                    .orElseThrow());
    answer
        .properties()
        .forEach(field ->
            lines.add(
                "json "
                    + arguments[0]
                    + " "
                    + field.getKey()
                    + " "
                    + field.getValue().getNodeType()));
  }

  /** Returns the standard output, or empty if the exit code is not 0. */
  private static Optional<String> runCommand(List<String> arguments) {
    StringWriter out = new StringWriter();
    int exitCode =
        Rbsp.run(
            new PrintWriter(out),
            new PrintWriter(Writer.nullWriter()),
            arguments.toArray(String[]::new));
    return exitCode == 0 ? Optional.of(out.toString()) : Optional.empty();
  }
}
