package loopdesk.core.block;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** The simulator's arithmetic for blending and ratio control, which a plant program does inline. */
final class Stations {
  private Stations() {}

  /** Splits a total into the setpoints of up to three components. */
  static final class Blend implements Block {
    private static final Declaration D = new Declaration("BLEND", "blocks");
    private static final Variable TOTAL =
        D.real("TOTAL", 0)
            .unit(Unit.PROCESS)
            .kind(Kind.OPERATING)
            .role(Role.SETPOINT)
            .group("station")
            .in();
    private static final Variable[] SHARES =
        IntStream.rangeClosed(1, 3)
            .mapToObj(n -> D.real("FAC" + n, n == 1 ? 1 : 0).range(0, 1).group("station").in())
            .toArray(Variable[]::new);
    private static final Variable[] SETPOINTS =
        IntStream.rangeClosed(1, 3)
            .mapToObj(n -> D.real("SP" + n, 0).unit(Unit.PROCESS).group("station").out())
            .toArray(Variable[]::new);
    static final BlockType TYPE = D.check(Blend::inspect).build();

    private final Instance db;

    Blend(Instance db) {
      this.db = db;
    }

    @Override
    public void call() {
      for (int i = 0; i < SHARES.length; i++) {
        db.setReal(SETPOINTS[i], db.real(TOTAL) * db.real(SHARES[i]));
      }
    }

    private static void inspect(Instance db, Consumer<Finding> report) {
      double sum = Stream.of(SHARES).mapToDouble(db::get).sum();
      if (Math.abs(sum - 1) > 1e-4) {
        report.accept(Finding.warning(SHARES[0], Texts.of("findings").get("shares", sum)));
      }
    }
  }

  /** Multi-loop ratio: the follower's setpoint from the leader's process variable. */
  static final class RatioSetpoint implements Block {
    private static final Declaration D = new Declaration("RATIO_SP", "blocks");
    private static final Variable LEADER =
        D.real("PV1", 0).unit(Unit.PROCESS).kind(Kind.SIGNAL).group("station").in();
    private static final Variable RATIO = D.real("FAC", 1).group("station").in();
    private static final Variable SETPOINT =
        D.real("SP2", 0).unit(Unit.PROCESS).group("station").out();
    static final BlockType TYPE = D.build();

    private final Instance db;

    RatioSetpoint(Instance db) {
      this.db = db;
    }

    @Override
    public void call() {
      db.setReal(SETPOINT, db.real(LEADER) * db.real(RATIO));
    }
  }

  /** Single-loop ratio: the quotient of two measurements in per cent, as the process variable. */
  static final class RatioValue implements Block {
    private static final Declaration D = new Declaration("RATIO_PV", "blocks");
    private static final Variable LEADER = D.real("PV1", 0).kind(Kind.SIGNAL).group("station").in();
    private static final Variable FOLLOWER =
        D.real("PV2", 0).kind(Kind.SIGNAL).group("station").in();
    private static final Variable LEAST = D.real("PV1_MIN", 1).min(1e-6).group("station").in();
    private static final Variable RATIO =
        D.real("RATIO", 0).unit(Unit.PERCENT).group("station").out();
    static final BlockType TYPE = D.build();

    private final Instance db;

    RatioValue(Instance db) {
      this.db = db;
    }

    @Override
    public void call() {
      db.setReal(RATIO, 100 * db.real(FOLLOWER) / Math.max(db.real(LEADER), db.real(LEAST)));
    }
  }
}
