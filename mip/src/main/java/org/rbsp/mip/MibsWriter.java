package org.rbsp.mip;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.rbsp.io.OutputKind;
import org.rbsp.io.TextFiles;
import org.rbsp.model.InputException;

/** Writes the MPS file and the name-based AUX file that MibS reads together. */
final class MibsWriter {
  /**
   * Matches MibS keywords such as M or LC. MibS skips {@code @NAME}, and parses the following name
   * as a keyword.
   */
  private static final Pattern KEYWORD = Pattern.compile("[A-Z]{1,2}|@.*");

  private MibsWriter() {}

  /** Writes F.mps and F.aux, where {@code output} is F, F.mps or F.aux. */
  static List<Path> write(ExportedModel model, Path output, List<Path> inputs) {
    Path fileName = output.getFileName();
    String stem = fileName == null ? "" : fileName.toString().replaceFirst("(?i)\\.(mps|aux)$", "");
    if (stem.isEmpty() || Files.isDirectory(output)) {
      throw new InputException(output + ": expected a file name; -o F writes F.mps and F.aux");
    }
    if (CharMatcher.whitespace().matchesAnyOf(stem)) {
      throw new InputException(
          output
              + ": the AUX file stores the MPS file name as one token; choose a name without"
              + " spaces");
    }
    Path mpsFile = output.resolveSibling(stem + ".mps");
    Path auxFile = output.resolveSibling(stem + ".aux");
    OutputKind.MPS_MODEL.checkReplaceable(mpsFile, inputs);
    OutputKind.MIBS_AUX.checkReplaceable(auxFile, inputs);
    // The writes are nested, so that neither file appears before both are complete.
    TextFiles.write(
        mpsFile,
        mpsOut -> {
          new MpsWriter(model, mpsOut).write();
          mpsOut.flush();
          TextFiles.write(auxFile, auxOut -> writeAux(model, stem, auxOut));
        });
    return List.of(mpsFile, auxFile);
  }

  private static void writeAux(ExportedModel model, String stem, Writer out) throws IOException {
    out.write("@NUMVARS\n" + model.followerVariables().size() + "\n");
    out.write("@NUMCONSTRS\n" + model.followerRows().size() + "\n");
    Map<String, Integer> ranks = new HashMap<>();
    model.followerVariables().forEach(name -> ranks.put(name, ranks.size() + 1));
    // Variables follow the MPS column order, so that a parser may match them by name or by index.
    out.write("@VARSBEGIN\n");
    for (int variable = 0; variable < model.getVariableCount(); variable++) {
      Integer rank = ranks.get(model.getVariableName(variable));
      if (rank != null) {
        out.write(model.getVariableName(variable) + " " + rank + "\n");
      }
    }
    out.write("@VARSEND\n@CONSTRSBEGIN\n");
    for (String row : model.followerRows()) {
      out.write(row + "\n");
    }
    out.write(
        "@CONSTRSEND\n@NAME\n"
            + (KEYWORD.matcher(stem).matches() ? stem + "_" : stem)
            + "\n@MPS\n"
            + stem
            + ".mps\n");
  }
}
