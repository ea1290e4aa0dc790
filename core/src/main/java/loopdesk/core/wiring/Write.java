package loopdesk.core.wiring;

/** One store into memory. Two are never equal. */
final class Write {
  /** How sure it is that exactly these bits get this value. */
  enum Manner {
    /** An instruction or a block move that was read. */
    SEEN,
    /** A block that is not read may do it. */
    ASSUMED,
    /** Likewise, to an argument of which only the first bit is known, and not the width. */
    ASSUMED_FROM_START
  }

  final Cell cell;
  final Value value;
  final int condition;
  final Site site;
  final Manner manner;
  final int time;

  Write(Cell cell, Value value, int condition, Site site, Manner manner, int time) {
    this.cell = cell;
    this.value = value;
    this.condition = condition;
    this.site = site;
    this.manner = manner;
    this.time = time;
  }

  boolean touches(Cell other) {
    if (manner != Manner.ASSUMED_FROM_START) {
      return cell.overlaps(other);
    }
    // A word that starts further on is a neighbour, but a bit there may be part of a status word.
    boolean narrow = other.width() <= 8 && other.space() != Cell.Space.TEMP;
    return (narrow ? cell : cell.part(0, 1)).overlaps(other);
  }
}
