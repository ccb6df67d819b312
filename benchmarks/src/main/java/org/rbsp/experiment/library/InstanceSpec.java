package org.rbsp.experiment.library;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import org.rbsp.family.Families;
import org.rbsp.family.Family;
import org.rbsp.family.Parameters;
import org.rbsp.files.InstanceFiles;
import org.rbsp.model.Problem;
import org.rbsp.result.ParameterCellFormat;
import org.rbsp.result.csv.CsvRow;

/**
 * The generator inputs of a library instance. A published name always denotes the same instance.
 *
 * @param sha256 the digest of the instance's JSON file
 */
public record InstanceSpec(
    String name,
    String instanceClass,
    String family,
    Map<String, String> parameters,
    long seed,
    String sha256) {
  static InstanceSpec of(CsvRow row) {
    Function<String, String> getCell = column -> requireNonNull(row.get(column));
    return new InstanceSpec(
        getCell.apply("name"),
        getCell.apply("class"),
        getCell.apply("family"),
        ParameterCellFormat.parse(getCell.apply("parameters")),
        Long.parseLong(getCell.apply("seed")),
        getCell.apply("sha256"));
  }

  /** Returns the seed, or empty if the family ignores it for these parameters. */
  public OptionalLong getEffectiveSeed() {
    Family generator = Families.named(family);
    return generator.isRandom(Parameters.of(generator, parameters))
        ? OptionalLong.of(seed)
        : OptionalLong.empty();
  }

  /** Generates the instance and verifies that its digest equals {@code sha256}. */
  public Problem generate() {
    Problem problem = Families.named(family).generate(parameters, seed);
    String actualSha256 = InstanceFiles.computeSha256(problem);
    checkState(
        actualSha256.equals(sha256),
        "the SHA-256 of %s is %s, expected %s",
        name,
        actualSha256,
        sha256);
    return problem;
  }
}
