package org.rbsp.cli;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --encoding} option of every command that reads text. */
final class EncodingOption {

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The charset of files that are not UTF-8, such as windows-1251.")
  private @Nullable Charset charset;

  @Nullable Charset getCharset() {
    return charset;
  }
}
