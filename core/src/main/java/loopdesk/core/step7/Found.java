package loopdesk.core.step7;

import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.SourceNames;
import loopdesk.core.plc.Location;

/**
 * A controller in a project, a source or a CPU, with its values at the time.
 *
 * @param program the S7 program that holds it; empty outside projects
 * @param symbol of its DB, or empty
 * @param path within a multi-instance, such as {@code zone1.pid}; empty where unknown
 * @param names what an STL source of it must say
 */
public record Found(
    Instance instance,
    Location location,
    boolean systemBlock,
    Certainty certainty,
    String program,
    String symbol,
    String comment,
    String path,
    SourceNames names) {

  /** What the match rests on, from most to least sure. */
  public enum Certainty {
    /** Every variable of the declared interface agrees. */
    CERTAIN,
    /** The parameters agree and the statics do not, as in another version of the block. */
    SIMILAR,
    /** The DB has the interface stamp of the library block. */
    STAMP,
    /** The length agrees and the values are plausible. */
    GUESS,
    /** A multi-instance in a source, which does not tell its offset. */
    UNPLACED,
    /** A source gives the block's usual number, and too few names to be sure. */
    @Internal
    NUMBER;

    public String label() {
      return Texts.of("step7").get("certainty." + name());
    }
  }

  public static Found of(
      Instance instance, Location location, boolean systemBlock, Certainty certainty) {
    return new Found(instance, location, systemBlock, certainty, "", "", "", "", SourceNames.USUAL);
  }

  public BlockType type() {
    return instance.type();
  }

  /** The best name that is known for it. */
  public String name() {
    return symbol.isEmpty() && path.isEmpty()
        ? location.toString()
        : (symbol.isEmpty() ? "DB" + location.db() : symbol) + (path.isEmpty() ? "" : "." + path);
  }

  public Found named(String inProgram, String dbSymbol, String dbComment, String innerPath) {
    return new Found(
        instance,
        location,
        systemBlock,
        certainty,
        inProgram,
        dbSymbol,
        dbComment,
        innerPath,
        names);
  }

  @Internal
  public Found withNames(SourceNames value) {
    return new Found(
        instance, location, systemBlock, certainty, program, symbol, comment, path, value);
  }

  /** As a loop with a copy of its values. */
  public Loop toLoop() {
    return Loop.of(name(), instance.copy(), location).withSystemBlock(systemBlock).withNames(names);
  }
}
