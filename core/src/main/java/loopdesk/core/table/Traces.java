package loopdesk.core.table;

import java.nio.file.Path;
import loopdesk.core.base.Progress;

/** Reads signals from whichever kind of file holds them. */
public final class Traces {
  private Traces() {}

  /** From a table. */
  public static Trace read(Path file, TableFormat format, Progress progress) {
    return Table.read(file, format, progress).trace();
  }
}
