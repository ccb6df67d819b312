package org.rbsp.execution.worker;

import org.rbsp.number.Rational;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** Converts a {@link WorkerMessage} to and from a line of JSON. Rationals are exact strings. */
final class MessageCodec {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(MapperFeature.INFER_RECORD_GETTERS_FROM_COMPONENTS_ONLY)
          .addModule(
              new SimpleModule()
                  .addSerializer(Rational.class, ToStringSerializer.instance)
                  .addDeserializer(
                      Rational.class,
                      new ValueDeserializer<Rational>() {
                        @Override
                        public Rational deserialize(
                            JsonParser parser, DeserializationContext context) {
                          return Rational.parseComputed(parser.getString());
                        }
                      }))
          .build();

  private MessageCodec() {}

  /** Returns the JSON of {@code message}, terminated by a line feed. */
  static String encode(WorkerMessage message) {
    return MAPPER.writeValueAsString(message) + "\n";
  }

  static WorkerMessage decode(String line) {
    return MAPPER.readValue(line, WorkerMessage.class);
  }
}
