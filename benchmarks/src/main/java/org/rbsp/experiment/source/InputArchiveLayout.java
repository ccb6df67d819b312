package org.rbsp.experiment.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Ascii;
import com.google.common.collect.Streams;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.io.instance.InstanceOverrides;
import org.rbsp.model.InputException;

/**
 * The paths at which a result directory archives its small input files. Replay commands run in that
 * directory and read the archived copies, so the directory is self-contained.
 */
public final class InputArchiveLayout {
  public static final String DIRECTORY_NAME = "rbsp-inputs";

  /** The prefix of the input name of a plug-in jar. */
  public static final String PLUGIN_NAME_PREFIX = "the plug-in ";

  private static final long MAX_FILE_BYTES = 1 << 20;

  private static final Pattern CODE_FILE_PATTERN =
      Pattern.compile(
          "(?i).+\\.(py|sh|bash|r|jl|m|java|jar|class|kt|scala|c|cc|cpp|h|hpp|rs|go|js|mjs|ts|rb|pl|lua"
              + "|bat|cmd|ps1|exe|mod|gms|zpl|mzn)");

  private InputArchiveLayout() {}

  /**
   * Returns true if {@code file} is code in the experiment's directory, and is neither hidden nor
   * readable by its owner only. Any other file may be a licence or contain a password.
   *
   * @param name the path as written in the experiment file
   */
  public static boolean isPublishableCode(String name, Path file) {
    if (!isInsideExperimentDirectory(name)
        || name.endsWith(" on the PATH")
        || name.matches("(?s)(.*[/\\\\])?\\.[^/\\\\].*")) {
      return false;
    }
    String fileName = String.valueOf(file.getFileName());
    boolean isCode = CODE_FILE_PATTERN.matcher(fileName).matches();
    try {
      PosixFileAttributeView attributeView =
          Files.getFileAttributeView(file, PosixFileAttributeView.class);
      if (attributeView == null) {
        return isCode;
      }
      Set<PosixFilePermission> permissions = attributeView.readAttributes().permissions();
      return permissions.contains(PosixFilePermission.GROUP_READ)
          && (isCode
              || (!fileName.contains(".")
                  && permissions.contains(PosixFilePermission.OWNER_EXECUTE)));
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns true if {@code copy} has the digest {@code sha256} with LF or CRLF line endings. */
  public static boolean matchesDigest(Path copy, String sha256) {
    if (!Files.isRegularFile(copy) || copy.toFile().length() > 2 * MAX_FILE_BYTES) {
      return false;
    }
    try {
      String content = Files.readString(copy, ISO_8859_1);
      String withLf = content.replace("\r\n", "\n");
      return Stream.of(content, withLf, withLf.replace("\n", "\r\n"))
          .anyMatch(
              text -> Hashing.sha256().hashString(text, ISO_8859_1).toString().equals(sha256));
    } catch (IOException e) {
      throw new InputException(copy + ": cannot read the file", e);
    }
  }

  public static boolean isWithinSizeLimit(Path file) {
    return file.toFile().length() <= MAX_FILE_BYTES;
  }

  /** Returns true if the path {@code name} is inside the experiment's directory. */
  public static boolean isInsideExperimentDirectory(String name) {
    return !name.matches("(?s)[/\\\\].*|\\p{Alpha}:.*|(.*[/\\\\])?\\.\\.([/\\\\].*)?")
        && !name.startsWith(PLUGIN_NAME_PREFIX);
  }

  /** Returns the path of the archived copy, relative to the result directory. */
  public static String getArchivePath(String name, String sha256) {
    return isInsideExperimentDirectory(name)
        ? DIRECTORY_NAME + "/" + name
        : DIRECTORY_NAME
            + "/"
            + Ascii.truncate(sha256.replaceAll("\\W", ""), 12, "")
            + "/"
            + name.replaceFirst("(?s)^(" + PLUGIN_NAME_PREFIX + "|.*[/\\\\:])", "");
  }

  /** Returns the path of the archived copy, or the original path if {@code file} is too large. */
  public static String getReplayPath(InputFile file) {
    return isWithinSizeLimit(file.path())
        ? getArchivePath(file.name(), file.sha256())
        : file.path().toString();
  }

  public static List<InputFile> getPluginFiles(PluginRegistry registry) {
    return Streams.zip(
            registry.getJarFiles().stream(),
            registry.getJarDigests().stream(),
            (jar, sha256) ->
                new InputFile(
                    PLUGIN_NAME_PREFIX + jar.getFileName(),
                    jar,
                    sha256,
                    "",
                    InstanceOverrides.NONE))
        .toList();
  }
}
