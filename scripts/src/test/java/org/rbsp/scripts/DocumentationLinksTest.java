package org.rbsp.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Streams;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks that the target file and anchor of every relative link in the manual exist. */
class DocumentationLinksTest {
  private static final Pattern CODE_PATTERN = Pattern.compile("(?ms)^```.*?^```|`[^`\n]*`");
  private static final Pattern LINK_PATTERN =
      Pattern.compile("\\]\\((?!\\w+:)([^)#]*)(?:#([^)]*))?\\)");

  static Stream<Path> listPages() {
    return Stream.concat(
        Stream.of("README.md", "CONTRIBUTING.md").map(ShellResult.PROJECT_ROOT::resolve),
        Streams.stream(
                MoreFiles.fileTraverser().breadthFirst(ShellResult.PROJECT_ROOT.resolve("docs")))
            .filter(file -> file.toString().endsWith(".md")));
  }

  @ParameterizedTest
  @MethodSource("listPages")
  void relativeLinksResolve(Path page) throws IOException {
    Matcher linkMatcher =
        LINK_PATTERN.matcher(CODE_PATTERN.matcher(Files.readString(page)).replaceAll(""));
    while (linkMatcher.find()) {
      Path target =
          linkMatcher.group(1).isEmpty() ? page : page.resolveSibling(linkMatcher.group(1));
      assertThat(target).as("link target in %s", page).exists();
      if (linkMatcher.group(2) != null) {
        assertThat(extractAnchors(target))
            .as("anchors of %s, linked from %s", target, page)
            .contains(linkMatcher.group(2));
      }
    }
  }

  /** Returns the anchors that GitHub generates for the headings of {@code page}. */
  private static List<String> extractAnchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(line ->
            line.replaceFirst("#+ ", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\d _-]", "")
                .replace(' ', '-'))
        .toList();
  }
}
