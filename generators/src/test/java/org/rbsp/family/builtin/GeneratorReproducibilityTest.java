package org.rbsp.family.builtin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbsp.family.FamilyFixtures;
import org.rbsp.files.InstanceFiles;

/**
 * A published seed must generate the same instance in every release, so these digests must never
 * change.
 */
class GeneratorReproducibilityTest {
  @ParameterizedTest
  @CsvSource({
    "uniform, 6e3c22fc61ed7bd1",
    "correlated, ca166ff1374d49d2",
    "opposed, e0c34439f7814889",
    "noisy, 341d815183f4aa15",
    "ties, 1be5be142a03252e",
    "bimodal, b5915dd9a15df894",
    "mirrored, 528dacc7edf3573b",
    "worst-case, a6107a892fcc671e",
    "all-subsets, aa9547ee74dc64f7",
  })
  void matchesPublishedDigestForSeed(String family, String expectedDigest) {
    assertThat(computeDigest(family, 7)).startsWith(expectedDigest);
    assertThat(computeDigest(family, 8)).doesNotStartWith(expectedDigest);
  }

  private static String computeDigest(String family, long seed) {
    Hasher hasher = Hashing.sha256().newHasher();
    for (String kind : List.of("discrete", "interval", "uncorrelated")) {
      hasher.putString(
          InstanceFiles.toJson(
              FamilyFixtures.generateInstance(family + " n=31 uncertainty=" + kind, seed)),
          UTF_8);
    }
    return hasher.hash().toString();
  }
}
