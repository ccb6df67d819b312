package org.rbsp.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordLogTest {
  private record Payload(String text) {}

  @TempDir Path directory;

  private RecordLog openLog() {
    return new RecordLog(new ResultLayout(directory));
  }

  private static void appendCall(RecordLog log, String algorithm, String text) {
    log.append(
        new RecordLog.Header(RecordLog.Type.CALL, "key", text, List.of(algorithm)),
        new Payload(text));
  }

  private static List<String> readCalls(RecordLog log) {
    return log.findEntries(RecordLog.Type.CALL, "key").stream()
        .map(entry -> RecordLog.readData(entry, Payload.class).orElseThrow().text())
        .toList();
  }

  private List<Path> listLogFiles() {
    return new ResultLayout(directory).listFiles(ResultLayout.RECORDS, LogWriter.FILE_NAME);
  }

  @Test
  void truncationAtAnyByteLosesOnlyTheLastRecord() throws IOException {
    RecordLog log = openLog();
    appendCall(log, "a", "first");
    Path file = listLogFiles().getFirst();
    int firstLength = (int) Files.size(file);
    appendCall(log, "a", "Łódź\n");
    byte[] content = Files.readAllBytes(file);
    assertThat(readCalls(openLog())).containsExactly("Łódź\n", "first");

    for (int length = firstLength; length < content.length; length++) {
      Files.write(file, Arrays.copyOf(content, length));
      assertThat(readCalls(openLog())).containsExactly("first");
    }
    appendCall(openLog(), "a", "resumed");
    assertThat(readCalls(openLog())).containsExactly("resumed", "first");
  }

  @Test
  void startsNewFileAfterFailedWrite() throws IOException {
    RecordLog log = openLog();
    appendCall(log, "a", "first");
    Path file = listLogFiles().getFirst();
    Path backup = Files.move(file, directory.resolve("backup"));
    Files.createDirectory(file);
    assertThatThrownBy(() -> appendCall(log, "a", "lost"))
        .hasMessageContaining("cannot write the log");
    Files.delete(file);
    Files.writeString(Files.move(backup, file), "{\"type\":\"CA", StandardOpenOption.APPEND);

    appendCall(log, "a", "second");
    assertThat(readCalls(log)).containsExactly("second", "first").isEqualTo(readCalls(openLog()));
  }

  @Test
  void concurrentWritersUseOneFileEach() {
    List<RecordLog> logs = List.of(openLog(), openLog(), openLog());
    // The records exceed the buffer of the reader in total.
    List<String> texts = IntStream.range(0, 300).mapToObj(i -> i + "x".repeat(500)).toList();
    IntStream.range(0, texts.size())
        .parallel()
        .forEach(i -> appendCall(logs.get(i % 3), "a", texts.get(i)));
    assertThat(listLogFiles()).hasSize(3);
    assertThat(readCalls(openLog())).containsExactlyInAnyOrderElementsOf(texts);
  }

  @Test
  void discardInvalidatesOnlyEarlierRecordsOfAlgorithm() {
    RecordLog log = openLog();
    appendCall(log, "a[k=1]", "discarded");
    appendCall(log, "ab", "other");
    log = openLog();
    log.append(new RecordLog.Header(RecordLog.Type.DISCARD, "", "", List.of("a")), Map.of());
    appendCall(log, "a", "later");
    assertThat(readCalls(log)).containsExactly("later", "other").isEqualTo(readCalls(openLog()));
  }
}
