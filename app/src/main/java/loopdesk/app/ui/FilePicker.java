package loopdesk.app.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import loopdesk.core.base.Internal;

/** Asks the user for a file. Tests put their own in. */
public interface FilePicker {
  Optional<Path> open(String title, FileKind... kinds);

  /** Several files at once; none if cancelled. */
  @Internal
  default List<Path> openAll(String title, FileKind... kinds) {
    return open(title, kinds).stream().toList();
  }

  /** The user has already agreed to replace the file if it exists. */
  Optional<Path> save(String title, String suggestedName, FileKind... kinds);
}
