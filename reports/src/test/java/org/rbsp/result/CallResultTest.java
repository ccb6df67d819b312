package org.rbsp.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.rbsp.number.Rational;
import org.rbsp.result.ImprovementTrace.Improvement;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

class CallResultTest {
  private static final JsonMapper MAPPER =
      JsonMapper.builder().enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES).build();

  /** Releases up to 0.3.0 wrote numbers as strings, and an empty string for a missing one. */
  private static final String RELEASED_JSON =
      """
      {"instance": "i", "algorithm": "mine", "seed": 2, "status": "time-limit", "value": "7/3",
       "bound": "", "tolerance": "0", "guarantee": "", "method": "mine", "seconds": "1.5",
       "ownSeconds": "", "message": "", "leader": {"b": "1", "a": "1/3"}, "capacity": "",
       "trace": "0.5:3 1.25:7/3:2", "stderr": "", "cpuSeconds": "0.25", "peakBytes": "",
       "claimed": true, "attained": true, "stats": {"nodes": "12"}}
      """;

  @Test
  void deserializesReleasedJsonFormat() {
    CallResult call = MAPPER.readValue(RELEASED_JSON, CallResult.class);
    assertThat(call.status()).isEqualTo(CallStatus.TIME_LIMIT);
    assertThat(call.value()).contains(Rational.of(7, 3));
    assertThat(call.bound()).isEmpty();
    assertThat(call.seconds()).hasValue(1.5);
    assertThat(call.ownSeconds()).isEmpty();
    assertThat(call.peakBytes()).isEmpty();
    assertThat(call.leader()).isEqualTo(Map.of("a", Rational.of(1, 3), "b", Rational.ONE));
    assertThat(call.trace().improvements())
        .containsExactly(
            new Improvement(0.5, Rational.of(3), Optional.empty()),
            new Improvement(1.25, Rational.of(7, 3), Optional.of(Rational.of(2))));
  }

  @Test
  void roundTripsThroughJson() {
    for (CallResult call :
        List.of(
            MAPPER.readValue(RELEASED_JSON, CallResult.class),
            CallResult.ofFailure("mine", 1, CallStatus.ERROR, "crashed"))) {
      assertThat(MAPPER.readValue(MAPPER.writeValueAsString(call), CallResult.class))
          .isEqualTo(call);
      assertThat(MAPPER.treeToValue(MAPPER.valueToTree(call), CallResult.class)).isEqualTo(call);
    }
  }
}
