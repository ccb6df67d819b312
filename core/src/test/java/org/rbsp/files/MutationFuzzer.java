package org.rbsp.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowingConsumer;

/** A seeded mutation fuzzer for parser tests. */
public final class MutationFuzzer {
  private static final List<String> FRAGMENTS =
      Splitter.on('~')
          .splitToList(
              ",~;~\t~\n"
                  + "~\r"
                  + "~\"~'~{~}~[~]~[[~]]~:~=~#~|~/~.~-~\\~ ~0~-1~1/0~1e999999999~1e-400~1,234"
                  + "~99999999999999999999~2147483648~null~true~nan~inf~é~\uD800~\uFEFF~d~id~size~(~^");

  private MutationFuzzer() {}

  /**
   * Passes each mutant to {@code reader}, which must return or throw the expected exception; both
   * must occur.
   */
  public static void assertParsesOrRejects(
      String sample,
      int count,
      Class<? extends Exception> expectedException,
      ThrowingConsumer<String> reader) {
    Random random = new Random(sample.hashCode());
    int rejectedCount = 0;
    for (int i = 0; i < count; i++) {
      String text = mutate(sample, random);
      Throwable thrown = catchThrowable(() -> reader.acceptThrows(text));
      if (thrown != null) {
        rejectedCount++;
        assertThat(thrown).as(text).isInstanceOf(expectedException);
        assertThat(thrown.getMessage()).as(text).isNotBlank().doesNotContain("Exception", "`");
      }
    }
    assertThat(rejectedCount).isStrictlyBetween(0, count);
  }

  private static String mutate(String sample, Random random) {
    StringBuilder text = new StringBuilder(sample);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + random.nextInt(random.nextBoolean() ? 3 : 30));
      String fragment = FRAGMENTS.get(random.nextInt(FRAGMENTS.size()));
      switch (random.nextInt(9)) {
        case 0, 1 -> text.delete(from, to);
        case 2, 3 -> text.replace(from, to, fragment);
        case 4, 5 -> text.insert(random.nextInt(text.length() + 1), text.substring(from, to));
        case 6 -> text.setLength(from);
        default -> text.insert(from, fragment);
      }
    }
    return text.toString();
  }
}
