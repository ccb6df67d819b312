package org.rbsp.experiment.source;

import com.google.common.base.CharMatcher;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;
import org.rbsp.model.InputException;

/** Expands glob patterns to files. */
public final class FileGlobs {
  private static final CharMatcher WILDCARD = CharMatcher.anyOf("*?[{");

  private FileGlobs() {}

  public static Path parsePath(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InputException("invalid path '" + text + "': " + e.getReason(), e);
    }
  }

  /** Returns at least one file, sorted by name. Globs skip hidden files and archived inputs. */
  public static List<InputFile> expand(Path baseDirectory, String pattern) {
    return expand(baseDirectory, pattern, _ -> false);
  }

  /** Expands {@code pattern}; globs also skip the directories that match {@code isSkipped}. */
  public static List<InputFile> expand(
      Path baseDirectory, String pattern, Predicate<Path> isSkipped) {
    int wildcardIndex = WILDCARD.indexIn(pattern);
    if (wildcardIndex < 0
        || new File(baseDirectory.toAbsolutePath().toFile(), pattern).isFile()
        || (new File(pattern).isAbsolute() && new File(pattern).isFile())) {
      return List.of(InputFile.of(baseDirectory, parsePath(pattern)));
    }
    int globStart = pattern.lastIndexOf('/', wildcardIndex) + 1;
    Path literalPrefix = parsePath(pattern.substring(0, globStart));
    List<InputFile> files =
        findMatches(
                baseDirectory.resolve(literalPrefix).toAbsolutePath(),
                pattern.substring(globStart),
                isSkipped)
            .stream()
            .map(match -> InputFile.of(baseDirectory, literalPrefix.resolve(match)))
            .sorted(Comparator.comparing(InputFile::name))
            .toList();
    if (files.isEmpty()) {
      throw new InputException(
          "no file matches '" + pattern + "' in " + baseDirectory.toAbsolutePath());
    }
    return files;
  }

  private static List<Path> findMatches(Path root, String glob, Predicate<Path> isSkipped) {
    if (!Files.isDirectory(root)) {
      return List.of();
    }
    int maxDepth = glob.contains("**") ? Integer.MAX_VALUE : 1 + CharMatcher.is('/').countIn(glob);
    try {
      // As in a shell, **/ also matches zero directories.
      PathMatcher matcher =
          root.getFileSystem().getPathMatcher("glob:" + glob.replace("**/", "{**/,}"));
      List<Path> matchingFiles = new ArrayList<>();
      Files.walkFileTree(
          root,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          maxDepth,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(
                Path directory, BasicFileAttributes attributes) {
              return !directory.equals(root)
                      && (isHidden(directory)
                          || directory.endsWith(InputArchiveLayout.DIRECTORY_NAME)
                          || directory
                              .toString()
                              .endsWith(ExcludedDirectories.PRIVATE_DIRECTORY_SUFFIX)
                          || isSkipped.test(directory))
                  ? FileVisitResult.SKIP_SUBTREE
                  : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (attributes.isRegularFile()
                  && !isHidden(file)
                  && matcher.matches(root.relativize(file))) {
                matchingFiles.add(root.relativize(file));
              }
              return FileVisitResult.CONTINUE;
            }
          });
      return List.copyOf(matchingFiles);
    } catch (PatternSyntaxException e) {
      throw new InputException("invalid glob pattern '" + glob + "': " + e.getDescription(), e);
    } catch (IOException e) {
      throw new InputException(root + ": cannot list the directory: " + e.getMessage(), e);
    }
  }

  private static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }
}
