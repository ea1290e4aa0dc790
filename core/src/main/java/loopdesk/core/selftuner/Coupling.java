package loopdesk.core.selftuner;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import loopdesk.core.block.SimPidC;
import loopdesk.core.block.SimPidS;
import loopdesk.core.block.Wiring;
import loopdesk.core.db.BlockType;

/** How a tuner is wired to the simulator's controller. */
public record Coupling(BlockType tuner, BlockType controller, Wiring toController, Wiring toTuner) {
  static final Coupling CONTINUOUS =
      of(TunerTypes.CONTINUOUS, SimPidC.TYPE, List.of(), "PV_IN>PV", "LMN");
  static final Coupling STEP =
      of(
          TunerTypes.STEP,
          SimPidS.TYPE,
          List.of(
              "MTR_TM", "DEADB_W", "LMNR_ON", "QLMNS_ON>LMNS_ON", "QLMNUP>LMNUP", "QLMNDN>LMNDN"),
          "PV_IN>PV",
          "LMNR_IN>LMNR",
          "LMNR_HS",
          "PULSE_TM",
          "QLMNUP>C_LMNUP",
          "QLMNDN>C_LMNDN");

  private static Coupling of(
      BlockType tuner, BlockType controller, List<String> own, String... back) {
    Stream<String> usual =
        Stream.of(
            "SP_OUT>SP_INT",
            "MAN_OUT>MAN",
            "QMAN_ON>MAN_ON",
            "GAIN",
            "TI",
            "TD",
            "TM_LAG",
            "QI_SEL>I_SEL",
            "QD_SEL>D_SEL",
            "CYCLE");
    return new Coupling(
        tuner,
        controller,
        Wiring.of(tuner, controller, Stream.concat(usual, own.stream()).toArray(String[]::new)),
        Wiring.of(controller, tuner, back));
  }

  /** Empty unless the type is one of the two tuners. */
  public static Optional<Coupling> of(BlockType tuner) {
    return Stream.of(CONTINUOUS, STEP).filter(coupling -> coupling.tuner.equals(tuner)).findFirst();
  }
}
