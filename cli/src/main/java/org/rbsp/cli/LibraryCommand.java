package org.rbsp.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rbsp.experiment.library.CertificationResult;
import org.rbsp.experiment.library.InstanceLibrary;
import org.rbsp.experiment.library.InstanceSpec;
import org.rbsp.experiment.library.LibraryCsv;
import org.rbsp.experiment.library.LibraryEntry;
import org.rbsp.experiment.library.LibraryEntryUpdater;
import org.rbsp.experiment.source.InstanceExporter;
import org.rbsp.experiment.source.LibraryInstanceSource;
import org.rbsp.io.OutputKind;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.report.page.TextTable;
import org.rbsp.result.csv.CellFormat;
import org.rbsp.storage.BuildInfo;
import org.rbsp.storage.MachineInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "library",
    description = "List the library of hard instances, or write them to files.",
    sortOptions = false)
final class LibraryCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "PATTERN",
      description = "A name, with * for any text; or easy, hard, open or certified. Default: all.")
  private String pattern = "*";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), or json for one line per instance.")
  private OutputFormat format = OutputFormat.TEXT;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "Write each instance there as NAME.json.")
  private @Nullable Path outputDirectory;

  @Option(
      names = "--measure",
      paramLabel = "TABLE.csv",
      description =
          "Solve each for up to a minute, and improve this table, or a copy of the built-in one.")
  private @Nullable Path tableFile;

  @Option(
      names = "--certify",
      description = "Make and check a certificate for each, for up to 30 s. None is kept.")
  private boolean certify;

  @Override
  public Integer call() {
    if (certify && (format == OutputFormat.JSON || tableFile != null)) {
      throw new InputException("--certify cannot be combined with --format json or --measure");
    }
    List<LibraryEntry> entries = InstanceLibrary.findEntries(pattern);
    if (outputDirectory != null) {
      int writtenCount =
          InstanceExporter.write(
              Lists.transform(entries, LibraryInstanceSource::new), outputDirectory);
      CommandFailure.createNotePrinter(spec)
          .accept("wrote " + writtenCount + " instance(s) to " + outputDirectory);
    }
    if (tableFile != null) {
      entries = measureEntries(entries, tableFile);
    }
    PrintWriter out = spec.commandLine().getOut();
    if (certify) {
      return certifyEntries(entries, out);
    } else if (format == OutputFormat.JSON) {
      entries.forEach(entry -> out.print(toJson(entry) + "\n"));
    } else if (outputDirectory == null) {
      out.print(formatTable(entries));
    }
    return 0;
  }

  /** Returns a non-zero exit status if an entry that is marked as certified gets no certificate. */
  private int certifyEntries(List<LibraryEntry> entries, PrintWriter out) {
    TextTable rows = new TextTable();
    rows.addRow("name", "plain s", "with certificate s", "verify s", "MB", "result");
    int exitStatus = 0;
    for (LibraryEntry entry : entries) {
      CertificationResult result = CertificationResult.certify(entry);
      boolean isVerified = result.failureReason().isEmpty();
      String outcome = isVerified ? "verified" : result.failureReason();
      CommandFailure.createNotePrinter(spec).accept(entry.getName() + ": " + outcome);
      rows.addRow(
          entry.getName(),
          CellFormat.formatNumber(result.uncertifiedSeconds(), 3),
          CellFormat.formatNumber(result.certifiedSeconds(), 3),
          CellFormat.formatNumber(result.verificationSeconds(), 3),
          isVerified ? CellFormat.formatNumber((double) result.bytes() / (1 << 20), 3) : "",
          outcome);
      exitStatus = entry.isCertified() && !isVerified ? CommandFailure.CHECK_FAILED : exitStatus;
    }
    out.print(rows);
    return exitStatus;
  }

  /**
   * Measures {@code entries}. Writes {@code file} after each entry, so that an interrupt loses at
   * most one measurement.
   */
  private List<LibraryEntry> measureEntries(List<LibraryEntry> entries, Path file) {
    OutputKind.LIBRARY_TABLE.checkReplaceable(file);
    Map<String, LibraryEntry> rows =
        new LinkedHashMap<>(Maps.uniqueIndex(InstanceLibrary.getEntries(), LibraryEntry::getName));
    if (Files.exists(file)) {
      LibraryCsv.read(file).forEach(entry -> rows.put(entry.getName(), entry));
    }
    LibraryCsv.write(List.copyOf(rows.values()), file);
    MachineInfo machine = MachineInfo.current();
    List<LibraryEntry> measured = new ArrayList<>();
    for (LibraryEntry entry : entries) {
      LibraryEntry row =
          LibraryEntryUpdater.remeasure(
              requireNonNull(rows.get(entry.getName())),
              "rbsp " + BuildInfo.getVersion(),
              machine.processor() + "; " + machine.jvm());
      rows.put(row.getName(), row);
      measured.add(row);
      LibraryCsv.write(List.copyOf(rows.values()), file);
      CommandFailure.createNotePrinter(spec)
          .accept(row.getName() + " is " + OptionNames.formatEnum(row.difficulty()));
    }
    return measured;
  }

  private static TextTable formatTable(List<LibraryEntry> entries) {
    TextTable textTable = new TextTable();
    textTable.addRow("name", "class", "difficulty", "value", "bound", "seconds");
    for (LibraryEntry entry : entries) {
      textTable.addRow(
          entry.getName(),
          entry.spec().instanceClass(),
          OptionNames.formatEnum(entry.difficulty()),
          AnswerFormatter.formatNumber(entry.value()),
          entry.isCertified()
              ? "certified"
              : entry.isOptimal() ? "optimal" : AnswerFormatter.formatNumber(entry.bound()),
          entry.seconds());
    }
    return textTable;
  }

  private static ObjectNode toJson(LibraryEntry entry) {
    InstanceSpec recipe = entry.spec();
    ObjectNode node =
        JsonNodeFactory.instance
            .objectNode()
            .put("name", entry.getName())
            .put("class", recipe.instanceClass())
            .put("difficulty", OptionNames.formatEnum(entry.difficulty()))
            .put("sha256", recipe.sha256())
            .put("value", entry.value().toString())
            .put("bound", entry.bound().toString())
            .put("certified", entry.isCertified())
            .put("valueBy", entry.valueFinder())
            .put("boundBy", entry.boundProver())
            .put("family", recipe.family())
            .put("seed", recipe.seed());
    recipe.parameters().forEach(node.putObject("parameters")::put);
    ObjectNode leader = node.putObject("leader");
    entry.leader().forEach((id, share) -> leader.put(id, share.toString()));
    return node;
  }
}
