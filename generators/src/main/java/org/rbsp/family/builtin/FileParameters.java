package org.rbsp.family.builtin;

import java.nio.charset.Charset;
import org.rbsp.family.Parameter;
import org.rbsp.io.TextFiles;

/** The parameters shared by families that read a file. */
public final class FileParameters {
  public static final Parameter<Charset> ENCODING =
      Parameter.of(
              "encoding",
              "Charset of a file that is not UTF-8, such as windows-1251",
              Parameter.Type.CHOICE,
              TextFiles::parseCharset)
          .optional();

  private FileParameters() {}
}
