package loopdesk.core.plc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.db.Change;
import loopdesk.core.db.Literals;
import loopdesk.core.db.S7Type;
import org.jspecify.annotations.Nullable;

/**
 * The log of every write to a CPU: one JSON object per line, appended. A write is logged as unknown
 * before it is sent and again with its outcome, so a crash in between leaves a trace. Thread-safe.
 */
public final class Journal {
  /** Keeps nothing: for the built-in simulator. */
  public static final Journal NONE = new Journal(null);

  private static final int VERSION = 1;
  private static final Logger LOG = Logger.getLogger(Journal.class.getName());

  /** One write. The values are S7 literals. */
  public record Entry(
      String id,
      OffsetDateTime time,
      String cpu,
      String address,
      String variable,
      String oldValue,
      String newValue,
      WriteResult.Outcome outcome,
      String detail) {}

  private final @Nullable Path file;

  private Journal(@Nullable Path file) {
    this.file = file;
  }

  /** The journal in a folder, such as {@code UserFolders.current().state()}. */
  public static Journal in(Path folder) {
    return new Journal(folder.resolve("journal.jsonl"));
  }

  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** All writes, oldest first. A line that a crash has cut short is passed over. Blocks. */
  public synchronized List<Entry> entries() {
    if (file == null || !Files.exists(file)) {
      return List.of();
    }
    Map<String, Entry> byId = new LinkedHashMap<>();
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        parse(line).ifPresent(entry -> byId.put(entry.id, entry));
      }
    } catch (IOException e) {
      throw new JobException(Texts.of("base").get("file.read", file, UserFiles.reason(e)), e);
    }
    return List.copyOf(byId.values());
  }

  private static Optional<Entry> parse(String line) {
    try {
      JsonNode node = Json.parse(line, "journal");
      Function<String, String> text = key -> node.path(key).asText();
      return Optional.of(
          new Entry(
              text.apply("id"),
              OffsetDateTime.parse(text.apply("time")),
              text.apply("cpu"),
              text.apply("address"),
              text.apply("variable"),
              text.apply("old"),
              text.apply("new"),
              WriteResult.Outcome.valueOf(text.apply("outcome")),
              text.apply("detail")));
    } catch (InputException | DateTimeParseException | IllegalArgumentException damaged) {
      return Optional.empty();
    }
  }

  /** The change is in the unit of the address. */
  @Internal
  public Entry begin(String cpu, Address address, Change change) {
    S7Type type = address.type();
    Entry entry =
        new Entry(
            UUID.randomUUID().toString(),
            OffsetDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.MILLIS),
            cpu,
            address.toString(),
            change.variable().name(),
            Literals.format(type, change.from()),
            Literals.format(type, change.to()),
            WriteResult.Outcome.UNKNOWN,
            "");
    append(entry, entry.outcome, "");
    return entry;
  }

  @Internal
  public void end(Entry entry, WriteResult result) {
    append(entry, result.outcome(), result.detail());
  }

  /** A full disk must not stand between the user and the plant, so a failure is only logged. */
  private synchronized void append(Entry entry, WriteResult.Outcome outcome, String detail) {
    if (file == null) {
      return;
    }
    ObjectNode line =
        Json.object()
            .put("version", VERSION)
            .put("id", entry.id)
            .put("time", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(entry.time))
            .put("cpu", entry.cpu)
            .put("address", entry.address)
            .put("variable", entry.variable)
            .put("old", entry.oldValue)
            .put("new", entry.newValue)
            .put("outcome", outcome.name())
            .put("detail", detail);
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Files.writeString(
          file,
          (endsInMidLine(file) ? "\n" : "") + line + "\n",
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    } catch (IOException e) {
      LOG.log(Level.WARNING, "The journal cannot be written: {0}", UserFiles.reason(e));
    }
  }

  private static boolean endsInMidLine(Path file) throws IOException {
    if (!Files.exists(file) || Files.size(file) == 0) {
      return false;
    }
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.seek(in.length() - 1);
      return in.read() != '\n';
    }
  }
}
