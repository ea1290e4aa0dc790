package loopdesk.core.trend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchTest {
  @TempDir Path folder;

  @Test
  void onlyOldRecordingsOfItsOwnFolderAreDeleted() throws IOException {
    Scratch scratch = new Scratch(Files.createDirectory(folder.resolve("trends")));
    Path old = aged(scratch.folder().resolve("old.trend"), 31);
    Path recent = aged(scratch.folder().resolve("recent.trend"), 29);
    Path other = aged(scratch.folder().resolve("notes.txt"), 400);
    Path users = aged(folder.resolve("named.trend"), 400);
    Path next = scratch.next("../Öfen: 1");
    scratch.delete(users);
    assertThat(next).hasParentRaw(scratch.folder()).doesNotExist();
    assertThat(old).doesNotExist();
    assertThat(List.of(recent, other, users)).allMatch(Files::exists);
  }

  private static Path aged(Path file, int days) throws IOException {
    return Files.setLastModifiedTime(
        Files.createFile(file), FileTime.from(Instant.now().minus(Duration.ofDays(days))));
  }
}
