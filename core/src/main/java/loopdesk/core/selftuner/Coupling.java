package loopdesk.core.selftuner;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.block.SimPidC;
import loopdesk.core.block.SimPidS;
import loopdesk.core.block.Wiring;
import loopdesk.core.db.BlockType;

/** How a tuner is wired to a controller. */
public record Coupling(BlockType tuner, BlockType controller, Wiring toController, Wiring toTuner) {
  private static final List<String> OUT =
      List.of(
          "SP_OUT>SP_INT",
          "MAN_OUT>MAN",
          "QMAN_ON>MAN_ON",
          "GAIN",
          "TI",
          "TD",
          "TM_LAG",
          "QI_SEL>I_SEL",
          "QD_SEL>D_SEL",
          "CYCLE",
          "NORM_FAC",
          "MTR_TM",
          "DEADB_W",
          "LMNR_ON",
          "QLMNS_ON>LMNS_ON",
          "QLMNUP>LMNUP",
          "QLMNDN>LMNDN");
  private static final List<String> BACK =
      List.of("LMN", "LMNR_IN>LMNR", "LMNR_HS", "PULSE_TM", "QLMNUP>C_LMNUP", "QLMNDN>C_LMNDN");
  private static final List<String> CONTINUOUS_PARTNERS = List.of("SIM_PID_C", "CONT_C", "PID_CP");
  private static final List<String> STEP_PARTNERS = List.of("SIM_PID_S", "CONT_S", "PID_ES");

  static final Coupling CONTINUOUS = wire(TunerTypes.CONTINUOUS, SimPidC.TYPE, "PV_IN>PV");
  static final Coupling STEP = wire(TunerTypes.STEP, SimPidS.TYPE, "PV_IN>PV");

  /** Of all the wires that there can be, those for which both blocks have a variable. */
  private static Coupling wire(BlockType tuner, BlockType controller, String measurement) {
    return new Coupling(
        tuner,
        controller,
        existing(tuner, controller, OUT.stream()),
        existing(controller, tuner, Stream.concat(Stream.of(measurement), BACK.stream())));
  }

  private static Wiring existing(BlockType from, BlockType to, Stream<String> wires) {
    return Wiring.of(
        from,
        to,
        wires
            .filter(
                wire ->
                    from.find(wire.replaceFirst(">.*", "")).isPresent()
                        && to.find(wire.replaceFirst(".*>", "")).isPresent())
            .toArray(String[]::new));
  }

  /** With the simulator's controller. Empty unless the type is one of the two tuners. */
  public static Optional<Coupling> of(BlockType tuner) {
    return Stream.of(CONTINUOUS, STEP).filter(coupling -> coupling.tuner.equals(tuner)).findFirst();
  }

  /**
   * With any of the tuner's partners.
   *
   * @throws InputException if these two do not go together
   */
  @Internal
  public static Coupling between(BlockType tuner, BlockType controller) {
    List<String> partners =
        tuner.equals(TunerTypes.CONTINUOUS)
            ? CONTINUOUS_PARTNERS
            : tuner.equals(TunerTypes.STEP) ? STEP_PARTNERS : List.of();
    if (!partners.contains(controller.name())) {
      throw new InputException(
          Texts.of("selftuner")
              .get(
                  "noPartner",
                  tuner,
                  controller,
                  String.join(", ", CONTINUOUS_PARTNERS),
                  String.join(", ", STEP_PARTNERS)));
    }
    return wire(tuner, controller, "PV");
  }
}
