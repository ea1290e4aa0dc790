package loopdesk.core.modular;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import loopdesk.core.block.Inspection;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Role;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** LMNGEN_C, which has the mode, the limits and the output of a modular loop. */
final class OutputStage {
  private static final Declaration D = new Declaration("LMNGEN_C", "blocks").partial();

  static final Variable LMN_HLM = D.real("LMN_HLM", 100).unit(Unit.OUTPUT).group("output").in();
  static final Variable LMN_LLM = D.real("LMN_LLM", 0).unit(Unit.OUTPUT).group("output").in();

  static {
    D.real("LMN_URLM", 10).when("LMNRC_ON").group("output").in();
    D.real("LMN_DRLM", 10).when("LMNRC_ON").group("output").in();
    D.real("DF_OUTV", 0).unit(Unit.OUTPUT).in();
  }

  static final Variable MAN_ON = D.bool("MAN_ON", true).kind(Kind.OPERATING).group("output").in();

  static {
    D.bool("MANGN_ON", false).in();
    D.bool("MANUP", false).kind(Kind.SIGNAL).in();
    D.bool("MANDN", false).kind(Kind.SIGNAL).in();
    D.bool("LMNRC_ON", false).group("output").in();
  }

  static final Variable DFOUT_ON = D.bool("DFOUT_ON", false).in();
  static final Variable COM_RST = D.bool("COM_RST", false).group("call").in();

  static {
    D.time("CYCLE", 1000).min(1).role(Role.CYCLE).group("call").in();
    D.skipTo(44);
  }

  static final Variable LMN = D.real("LMN", 0).unit(Unit.OUTPUT).group("output").out();
  static final Variable QLMN_HLM = D.bool("QLMN_HLM", false).group("output").out();
  static final Variable QLMN_LLM = D.bool("QLMN_LLM", false).group("output").out();

  static {
    D.skipTo(68);
  }

  static final Variable MAN =
      D.real("MAN", 0)
          .unit(Unit.OUTPUT)
          .kind(Kind.OPERATING)
          .when("MAN_ON")
          .group("output")
          .inOut();

  static {
    D.real("MP1", 0).kind(Kind.OUTPUT).stat();
    D.real("LMN_OP", 0).kind(Kind.SIGNAL).stat();
  }

  static final Variable LMNOP_ON = D.bool("LMNOP_ON", false).kind(Kind.SIGNAL).stat();

  static final BlockType TYPE =
      D.atLeast(LMN_HLM, 1, LMN_LLM)
          .role(Role.OUTPUT, LMN)
          .groups("output", "call")
          .check(OutputStage::inspect)
          .describedBy(
              type ->
                  Operation.of(
                      List.of(
                          Operation.Switch.to(Mode.MANUAL, MAN_ON),
                          Operation.Switch.to(Mode.OVERRIDDEN, DFOUT_ON),
                          Operation.Switch.to(Mode.OVERRIDDEN, LMNOP_ON)),
                      Optional.of(Operation.ManualValue.like(MAN, LMN)),
                      List.of()))
          .build();

  private OutputStage() {}

  private static void inspect(Instance db, Consumer<Finding> report) {
    Inspection check = new Inspection(db, report);
    check.restart(COM_RST);
    check.warn(db.bool(MAN_ON), MAN_ON, "manual");
    Stream.of(DFOUT_ON, LMNOP_ON)
        .forEach(bit -> check.warn(db.bool(bit), bit, "standard.overridden", bit));
    if (db.mode() == Mode.AUTOMATIC) {
      check.limits(QLMN_HLM, LMN_HLM, QLMN_LLM, LMN_LLM);
    }
  }
}
