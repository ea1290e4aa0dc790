package loopdesk.core.block;

import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Unit;

/** The DB that an operator panel writes, in the panel's units. Wires take it to a controller. */
final class Panel {
  static final BlockType TYPE = declare();

  private Panel() {}

  private static BlockType declare() {
    Declaration d = new Declaration("PANEL", "blocks");
    d.integer("SP_X10", 0).kind(Kind.OPERATING).group("station").in();
    d.bool("AUTO_ON", true).kind(Kind.OPERATING).group("station").in();
    d.real("HAND_VAL", 0)
        .range(0, 100)
        .unit(Unit.PERCENT)
        .kind(Kind.OPERATING)
        .group("station")
        .in();
    d.real("P_GAIN", 1).group("station").in();
    d.integer("TI_SEC", 60).min(1).unit(Unit.SECONDS).group("station").in();
    return d.build();
  }
}
