package loopdesk.core.loop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Json;
import org.jspecify.annotations.Nullable;

/**
 * Copies of unsaved loops, in one file per running program. The file's name holds the process and
 * its start time, so a file whose process has gone was left by a crash. A failure is only logged:
 * the user's own files are not involved.
 */
public final class Drafts {
  private static final String FORMAT = "loopdesk-drafts";
  private static final Logger LOG = Logger.getLogger(Drafts.class.getName());

  /** A loop, and the file that it belongs in if it has one. */
  public record Draft(Loop loop, @Nullable Path file) {}

  private final Path folder;
  private final Path own;

  public Drafts(Path folder) {
    this.folder = folder;
    own = folder.resolve(name(ProcessHandle.current()));
  }

  private static String name(ProcessHandle process) {
    return process.pid()
        + "-"
        + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L)
        + ".json";
  }

  /** Replaces this program's copies; false if that failed. */
  public synchronized boolean keep(List<Draft> drafts) {
    try {
      if (drafts.isEmpty()) {
        Files.deleteIfExists(own);
        return true;
      }
      ObjectNode root = Json.object().put("format", FORMAT).put("version", 1);
      ArrayNode list = root.putArray("drafts");
      drafts.forEach(
          draft ->
              list.addObject()
                  .put("file", Objects.toString(draft.file, ""))
                  .set("loop", LoopFile.toJson(draft.loop)));
      Files.createDirectories(folder);
      Json.write(own, root);
      return true;
    } catch (IOException | InputException | JobException e) {
      LOG.log(Level.WARNING, "Unsaved edits cannot be copied for recovery", e);
      return false;
    }
  }

  /** Takes over the copies of programs that no longer run. */
  public synchronized List<Draft> adoptOrphans() {
    List<Draft> found = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.filter(Drafts::isOrphan).sorted().toList()) {
          adopt(file, found);
        }
      } catch (IOException e) {
        LOG.log(Level.WARNING, "The recovery folder cannot be read", e);
      }
    }
    return List.copyOf(found);
  }

  private void adopt(Path file, List<Draft> found) throws IOException {
    try {
      JsonNode root = Json.read(file);
      Json.version(root, FORMAT, 1, file.toString());
      for (JsonNode draft : root.path("drafts")) {
        String home = draft.path("file").asText();
        found.add(
            new Draft(
                LoopFile.fromJson(draft.path("loop"), file.toString()),
                home.isEmpty() ? null : Path.of(home)));
      }
      if (keep(found)) {
        Files.delete(file);
      }
    } catch (InputException e) {
      LOG.log(Level.WARNING, "A recovery file is left as it is", e);
    }
  }

  private static boolean isOrphan(Path file) {
    Matcher name =
        Pattern.compile("(\\d{1,18})-(\\d{1,18})\\.json")
            .matcher(String.valueOf(file.getFileName()));
    return name.matches()
        && ProcessHandle.of(Long.parseLong(name.group(1)))
            .filter(
                process ->
                    process
                        .info()
                        .startInstant()
                        .map(
                            start ->
                                Math.abs(start.getEpochSecond() - Long.parseLong(name.group(2)))
                                    <= 2)
                        .orElse(true))
            .isEmpty();
  }
}
