package loopdesk.app.ui;

import java.nio.file.Path;
import java.util.Optional;

/** Asks the user for a file. Tests put their own in. */
public interface FilePicker {
  Optional<Path> open(String title, FileKind... kinds);

  /** The user has already agreed to replace the file if it exists. */
  Optional<Path> save(String title, String suggestedName, FileKind... kinds);
}
