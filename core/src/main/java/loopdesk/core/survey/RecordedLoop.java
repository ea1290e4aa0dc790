package loopdesk.core.survey;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import loopdesk.core.base.Internal;
import loopdesk.core.base.UserFiles;
import loopdesk.core.health.LoopData;
import loopdesk.core.trend.Archive;

/**
 * A loop in a file, whose samples are read only when they are asked for.
 *
 * @param samples reads them anew each time
 */
@Internal
public record RecordedLoop(String name, Supplier<LoopData> samples) {
  /**
   * Offers each loop of a table or an archive in turn. Its samples can be read only during that
   * call.
   *
   * @throws InputException if the file holds none
   */
  static void each(Path file, Choices choices, BiConsumer<RecordedLoop, Integer> withCount) {
    if (UserFiles.extension(file).equals(Archive.EXTENSION) && !choices.namesColumns()) {
      try (Archive archive = Archive.open(file)) {
        List<RecordedLoop> loops = ArchivedLoops.of(archive, choices);
        loops.forEach(loop -> withCount.accept(loop, loops.size()));
        if (!loops.isEmpty()) {
          return;
        }
      }
    }
    List<RecordedLoop> loops = TabledLoops.of(file, choices);
    loops.forEach(loop -> withCount.accept(loop, loops.size()));
  }
}
