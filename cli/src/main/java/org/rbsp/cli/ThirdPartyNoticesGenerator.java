package org.rbsp.cli;

import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Generates the archive's third-party notices: the component list, then the licence files in the
 * jars. The list pins versions, because a new version may change its licence or bundled code.
 */
final class ThirdPartyNoticesGenerator {
  private static final Pattern JAR_COORDINATES =
      Pattern.compile("(?m)^ +Jar: +(\\S+):(\\S+):(\\S+)$");
  private static final Pattern LEGAL_FILE =
      Pattern.compile(
          "(?!.*\\.class$)(.*/)?[^/]*(LICEN[CS]E|NOTICE|COPYING|THIRD-PARTY|LGPL)[^/]*");

  private ThirdPartyNoticesGenerator() {}

  /**
   * Reads the component list {@code args[0]} and writes {@code args[1]}. The class path has the
   * shipped jars.
   */
  public static void main(String[] args) throws IOException {
    List<Path> jars =
        Splitter.on(File.pathSeparatorChar)
            .splitToStream(System.getProperty("java.class.path"))
            .map(File::new)
            .filter(file -> file.isFile() && !file.getName().startsWith("rbsp-"))
            .map(File::toPath)
            .toList();
    Files.writeString(Path.of(args[1]), generateNotices(Files.readString(Path.of(args[0])), jars));
  }

  /**
   * Returns the notices. {@code jars} must be in a Maven repository layout, and match {@code
   * components}.
   */
  static String generateNotices(String components, List<Path> jars) throws IOException {
    List<Path> unlistedJars = new ArrayList<>(jars);
    Multimap<String, String> locationsByText = LinkedHashMultimap.create();
    for (Matcher matcher = JAR_COORDINATES.matcher(components); matcher.find(); ) {
      String name = matcher.group(2);
      String version = matcher.group(3);
      Path repositoryPath =
          Path.of(matcher.group(1).replace('.', '/'), name, version, name + "-" + version + ".jar");
      List<Path> matchingJars = jars.stream().filter(jar -> jar.endsWith(repositoryPath)).toList();
      checkState(
          !matchingJars.isEmpty(),
          "components.txt lists %s %s, which matches no bundled JAR",
          name,
          version);
      unlistedJars.removeAll(matchingJars);
      readLegalFiles(matchingJars.getFirst(), name + ".jar", locationsByText);
    }
    checkState(
        unlistedJars.isEmpty(),
        "JARs %s are missing from components.txt; add them with licence and source",
        unlistedJars);

    StringBuilder notices = new StringBuilder(components);
    String separator = "-".repeat(80) + "\n";
    locationsByText
        .asMap()
        .forEach((text, locations) ->
            notices.append(
                "\n" + separator + String.join("\n", locations) + "\n" + separator + text + "\n"));
    return notices.toString();
  }

  private static void readLegalFiles(
      Path jar, String name, Multimap<String, String> locationsByText) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (LEGAL_FILE.matcher(entry.getName()).matches()) {
          String text = new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
          locationsByText.put(
              text.replace("\r\n", "\n").stripTrailing(), name + ": " + entry.getName());
        }
      }
    }
  }
}
