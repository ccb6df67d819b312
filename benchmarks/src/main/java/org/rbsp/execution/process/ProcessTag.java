package org.rbsp.execution.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Encodes the owning process in file names, so that stale files can be detected. */
public final class ProcessTag {
  /** Identifies the scope of a process ID: the host, PID namespace and user. */
  private static final String NAMESPACE_HASH =
      Hashing.sha256()
          .hashString(
              HostInfo.getHostName() + readPidNamespace() + System.getProperty("user.name"), UTF_8)
          .toString()
          .substring(0, 8);

  private static final Pattern LOCAL = Pattern.compile("-" + NAMESPACE_HASH + "-(\\d{1,18})\\b");

  private ProcessTag() {}

  /** Returns the tag of this process, to be appended to a file name prefix. */
  public static String of() {
    return of(ProcessHandle.current().pid());
  }

  public static String of(long pid) {
    return "-" + NAMESPACE_HASH + "-" + pid;
  }

  /** Returns true if the owner of {@code file} ran in this namespace and has terminated. */
  public static boolean isOwnerTerminated(Path file) {
    Matcher tag = LOCAL.matcher(String.valueOf(file.getFileName()));
    return tag.find() && ProcessHandle.of(Long.parseLong(tag.group(1))).isEmpty();
  }

  private static String readPidNamespace() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString();
    } catch (IOException e) {
      return "";
    }
  }
}
