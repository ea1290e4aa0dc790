package loopdesk.app.ui;

import java.util.List;

/**
 * A filter of a file chooser.
 *
 * @param extensions without dots; the first is added to a name that is saved without one
 */
public record FileKind(String description, List<String> extensions) {
  public static FileKind of(String description, String... extensions) {
    return new FileKind(description, List.of(extensions));
  }
}
