package org.rbsp.storage.verification;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.rbsp.execution.external.PluginRegistry;
import org.rbsp.experiment.source.ExcludedDirectories;
import org.rbsp.experiment.source.InputArchiveLayout;
import org.rbsp.experiment.study.ExpectedRowCounter;
import org.rbsp.model.InputException;
import org.rbsp.model.OptionNames;
import org.rbsp.report.Report;
import org.rbsp.report.ReportFiles;
import org.rbsp.report.ResultKinds;
import org.rbsp.result.ResultFiles;
import org.rbsp.result.csv.CsvTable;
import org.rbsp.result.gap.GapColumn;
import org.rbsp.result.ratio.RatioColumn;
import org.rbsp.result.ratio.RatioDataset;
import org.rbsp.result.scaling.ScalingCsv;
import org.rbsp.storage.Manifest;
import org.rbsp.storage.ResultLayout;
import org.rbsp.storage.StoredRun;
import org.rbsp.storage.dependency.SnapshotStore;
import org.rbsp.storage.migration.Migration;
import org.rbsp.storage.migration.TableCompatibility;
import tools.jackson.databind.JsonNode;

/** Verifies the tables of a result directory against its stored records and each other. */
public final class ResultDirectoryVerifier {

  private static final ImmutableMap<String, String> TABLES_BY_STUDY_KIND =
      ImmutableMap.of("ratio", RatioColumn.FILE, "gap", GapColumn.FILE, "scaling", ScalingCsv.FILE);

  private final Path directory;
  private final VerificationReport verificationReport = new VerificationReport();

  private ResultDirectoryVerifier(Path directory) {
    this.directory = directory;
  }

  /** Verifies {@code directory}. Families come only from {@code registry}, never from its files. */
  public static VerificationReport verifyDirectory(Path directory, PluginRegistry registry) {
    if (!Files.isDirectory(directory)) {
      throw new InputException(directory + ": no such directory");
    }
    ResultDirectoryVerifier verifier = new ResultDirectoryVerifier(directory);
    verifier.rejectSpecialFiles();
    if (verifier.verificationReport.errors().isEmpty()) {
      verifier.runChecks(registry);
    }
    return verifier.verificationReport;
  }

  /** A symbolic link may point outside the directory, and reading a pipe may block forever. */
  private void rejectSpecialFiles() {
    try (Stream<Path> paths = Files.walk(directory.toRealPath())) {
      paths
          .filter(path ->
              !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                  && !Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS))
          .sorted()
          .forEach(path ->
              verificationReport
                  .errors()
                  .add(
                      path
                          + ": not a regular file, so verification was skipped; replace the link or"
                          + " device with a copy"));
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(directory + ": cannot list the directory: " + e.getMessage(), e);
    }
  }

  private List<String> listResultFiles() {
    return ResultKinds.ALL.stream()
        .flatMap(kind -> kind.getFileNames().stream())
        .filter(this::hasFile)
        .toList();
  }

  private boolean hasFile(String name) {
    return Files.exists(directory.resolve(name));
  }

  private void runChecks(PluginRegistry registry) {
    if (listResultFiles().isEmpty()) {
      throw new InputException(directory + ": no result files, such as ratios.csv or scaling.csv");
    }
    try (Migration.ReadOnlyView view = Migration.openReadOnly(directory, Optional.empty())) {
      Report report = Report.of(directory);
      JsonNode environment = report.files().readEnvironment();
      Optional<CsvTable> ratios = RatioDataset.of(report.files()).table();
      if (new ResultLayout(directory).readVersion() == 0) {
        throw new InputException(
            directory
                + ": "
                + ExcludedDirectories.MANIFEST_FILE_NAME
                + " is missing, so the tables cannot be verified");
      }
      if (!hasFile(ResultFiles.ENVIRONMENT_FILE)) {
        verificationReport.errors().add(ResultFiles.ENVIRONMENT_FILE + ": the file is missing");
      }

      StoredRun run = new StoredRun(view.path());
      compareWithRecords(run, environment);
      checkRowCounts(run.getManifest(), registry);
      checkDependencies(run);
      ReportFiles.createDerivedTables(report, directory)
          .forEach((name, table) -> compareTable(name, table, "the other tables"));
      InstanceRegenerator regenerator =
          new InstanceRegenerator(
              directory, run.getManifest().inputs(), registry, verificationReport);
      ratios.ifPresent(table ->
          new ObjectiveValueVerifier(run, regenerator, verificationReport).verifyTable(table));
    } catch (IllegalArgumentException e) {
      verificationReport.errors().add(String.valueOf(e.getMessage()));
    }
    if (hasFile(GapColumn.FILE)) {
      verificationReport
          .skippedChecks()
          .add("the optima and gaps in " + GapColumn.FILE + ", as gap studies store no decisions");
    }
    verificationReport.skippedChecks().add("times, and the origin of the decisions");
    verificationReport
        .skippedChecks()
        .add("the proofs of optima and bounds; 'solve --certificate' gives those");
    verificationReport
        .skippedChecks()
        .add("report.html and latex; 'rbsp report' regenerates them from the tables");
  }

  /** Checks that each study has as many rows as the experiment specifies. */
  private void checkRowCounts(Manifest manifest, PluginRegistry registry) {
    ExpectedRowCounter counter =
        new ExpectedRowCounter(
            manifest.definition(),
            directory.resolve(InputArchiveLayout.DIRECTORY_NAME),
            manifest.inputs().keySet(),
            registry);
    TABLES_BY_STUDY_KIND.forEach((kind, table) -> {
      Multiset<String> rowCounts = HashMultiset.create();
      if (hasFile(table)) {
        CsvTable.read(directory.resolve(table))
            .rows()
            .forEach(row -> rowCounts.add(row.getOrDefault("study", "")));
      }
      for (ExpectedRowCounter.ExpectedRows expected : counter.countRows(kind)) {
        int actual = rowCounts.count(expected.study());
        if (expected.rowCount().isEmpty()) {
          verificationReport
              .skippedChecks()
              .add(
                  "whether the study '%s' has all its runs, as the directory lacks one of its inputs"
                      .formatted(expected.study()));
        } else if (actual < expected.rowCount().getAsLong()) {
          verificationReport
              .errors()
              .add(
                  "%s: the study '%s' has %s row(s), but the experiment specifies %s"
                      .formatted(table, expected.study(), actual, expected.rowCount().getAsLong()));
        }
      }
    });
  }

  private void checkDependencies(StoredRun run) {
    SnapshotStore snapshots = new SnapshotStore(new ResultLayout(directory));
    verificationReport
        .errors()
        .addAll(snapshots.checkDependencies(run, verificationReport.skippedChecks()::add));
  }

  private void compareWithRecords(StoredRun run, JsonNode environment) {
    if (run.countMissingUnits() > 0) {
      verificationReport
          .errors()
          .add(
              run.countMissingUnits()
                  + " stored unit(s) are missing or damaged, or the run has not finished");
      return;
    }
    Map<String, CsvTable> tables = run.createTables();
    tables.forEach((name, table) -> compareTable(name, table, "the stored records"));
    listResultFiles().stream()
        .filter(name -> !tables.containsKey(name))
        .forEach(
            name -> verificationReport.errors().add(name + ": no stored record contains its rows"));
    String definition = run.getManifest().definition();
    if (!environment.path("definition").asString(definition).equals(definition)) {
      verificationReport
          .errors()
          .add(ResultFiles.ENVIRONMENT_FILE + ": 'definition' differs from the manifest");
    }
    if (run.countOtherUnits() > 0) {
      verificationReport
          .skippedChecks()
          .add(
              run.countOtherUnits()
                  + " stored unit(s) that the tables omit, e.g. after a change to the experiment");
    }
  }

  private void compareTable(String name, CsvTable expected, String sourceDescription) {
    TableCompatibility compatibility = TableCompatibility.detect(directory);
    if (!hasFile(name)) {
      if (!compatibility.mayBeMissing(name)) {
        verificationReport.errors().add(name + ": the file is missing; 'rbsp run' regenerates it");
      }
      return;
    }
    CsvTable actual = CsvTable.read(directory.resolve(name));
    List<String> differences = new ArrayList<>();
    Set<String> actualColumns = ImmutableSet.copyOf(actual.columns());
    Set<String> expectedColumns = ImmutableSet.copyOf(expected.columns());
    (compatibility.usesLegacyRules()
            ? Sets.difference(actualColumns, expectedColumns)
            : Sets.symmetricDifference(actualColumns, expectedColumns))
        .forEach(column ->
            differences.add(
                "%s: the column %s is %s"
                    .formatted(
                        name,
                        OptionNames.quote(column),
                        actualColumns.contains(column) ? "unknown" : "missing")));
    if (actual.rows().size() != expected.rows().size()) {
      differences.add(
          "%s: found %s row(s), expected %s from %s"
              .formatted(name, actual.rows().size(), expected.rows().size(), sourceDescription));
    }
    for (int i = 0;
        actual.rows().size() == expected.rows().size() && i < actual.rows().size();
        i++) {
      for (String column : actual.columns()) {
        String cell = actual.rows().get(i).getOrDefault(column, "");
        String expectedCell = expected.rows().get(i).getOrDefault(column, cell);
        if (!cell.equals(expectedCell)
            && !compatibility.convertCell(actual.rows().get(i), column).equals(expectedCell)) {
          differences.add(
              formatCellLocation(name, i, column)
                  + "found %s, expected %s from %s"
                      .formatted(
                          OptionNames.quote(cell),
                          OptionNames.quote(expectedCell),
                          sourceDescription));
        }
      }
    }
    if (differences.isEmpty()) {
      verificationReport.passedChecks().add(name + " matches " + sourceDescription);
    } else if (compatibility.mayDiffer(name)) {
      verificationReport
          .skippedChecks()
          .add(differences.getFirst() + "; an earlier release computed this file differently");
    } else {
      verificationReport.errors().addAll(differences);
    }
  }

  /** Formats a message prefix with 1-based row numbers that include the header. */
  static String formatCellLocation(String file, int index, String column) {
    return file + ", row " + (index + 2) + ", column '" + column + "': ";
  }
}
