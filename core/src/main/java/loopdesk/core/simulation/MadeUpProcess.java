package loopdesk.core.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Optional;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.process.ProcessSetup;
import loopdesk.core.profile.Actuator;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.selftuner.TunerProfile;
import loopdesk.core.tuning.Pid;
import loopdesk.core.tuning.TunedBlock;

/**
 * A process for a loop whose plant is unknown: it rests at the loop's operating point, can reach
 * the setpoint, and is slow enough for the loop's parameters to be reasonable.
 */
final class MadeUpProcess {
  private static final double USUAL_RESET = 20;
  private static final double USUAL_TRAVEL = 30;

  private MadeUpProcess() {}

  static Instance suiting(Instance db, BlockType type) {
    ProcessSetup process = new ProcessSetup(type);
    Tuner.in(db.type())
        .ifPresentOrElse(tuner -> forTuner(db, tuner, process), () -> forController(db, process));
    process.resting(output(db), role(db, Role.PROCESS_VALUE));
    // A DB that has never run has no operating point, and an output of 0 may leave no way up.
    TunedBlock.find(db)
        .filter(
            block ->
                role(db, Role.PROCESS_VALUE) == 0
                    && output(db) == 0
                    && Tuner.in(db.type()).isEmpty())
        .filter(
            block ->
                block.outputLow() >= 0
                    && block.withCycle(0.001).present().gain() * role(db, Role.SETPOINT) < 0)
        .ifPresent(
            block ->
                process.resting(
                    sane((block.outputLow() + block.outputHigh()) / 2, 0),
                    role(db, Role.SETPOINT)));
    return process.travelTime(sane(travelTime(db), USUAL_TRAVEL)).instance();
  }

  /** The process that the tuner has found, or else a furnace. */
  private static void forTuner(Instance db, Tuner tuner, ProcessSetup process) {
    TunerProfile.Times times = tuner.profile().times(db);
    if (tuner.knowsProcess(db)) {
      process.gain(db.get(tuner.processGain)).lags(times.slowLag(), times.fastLag());
    } else {
      process.gain(3.5).lags(150, 10);
    }
  }

  private static void forController(Instance db, ProcessSetup process) {
    Optional<TunedBlock> block = TunedBlock.find(db);
    double cycle =
        ControllerProfile.find(db.type())
            .map(profile -> profile.interval().applyAsDouble(db))
            .orElseGet(() -> db.cycle().orElse(Duration.ZERO).toMillis() / 1000.0);
    // The gain and the times are wanted as they are set, whatever the cycle may be.
    Pid pid = block.map(each -> each.withCycle(0.001).present()).orElse(Pid.pi(1, USUAL_RESET));
    double gain = sane(pid.gain(), 1);
    double reset = Math.max(10 * sane(cycle, 0), sane(pid.ti(), USUAL_RESET));
    double measured = role(db, Role.PROCESS_VALUE);
    double range = sane(block.map(each -> each.outputHigh() - each.outputLow()).orElse(0.0), 100);
    double through = measured / output(db) * gain;
    double loopGain =
        through > 0 && Double.isFinite(through) ? Math.max(0.3, Math.min(4, through)) : 2;
    loopGain =
        Math.max(loopGain, Math.abs((role(db, Role.SETPOINT) - measured) * gain) / (0.6 * range));
    double delay = Math.max(reset / 12, sane(travelTime(db), 0) / 10);
    process
        .gain(rounded(loopGain / gain))
        .lags(
            rounded(Math.max(reset, 4 * loopGain * delay)),
            rounded(Math.max(sane(pid.td(), 0), delay / 2)))
        .deadTime(rounded(delay / 2));
  }

  /** The output that the instance holds. A running valve whose position is unknown is half open. */
  static double output(Instance db) {
    boolean pulses =
        db.type().role(Role.OUTPUT).filter(output -> output.type() == S7Type.BOOL).isPresent();
    return (pulses || estimateOff(db).isPresent()) && role(db, Role.PROCESS_VALUE) != 0
        ? 50
        : role(db, Role.OUTPUT);
  }

  /** The switch that would let the block keep track of its valve, if that is off. */
  static Optional<Variable> estimateOff(Instance db) {
    return motor(db).flatMap(Actuator.MotorValve::estimate).filter(on -> !db.bool(on));
  }

  private static double travelTime(Instance db) {
    return Tuner.in(db.type())
        .flatMap(tuner -> tuner.profile().travelTime())
        .or(() -> motor(db).map(Actuator.MotorValve::travelTime))
        .map(db::seconds)
        .orElse(0.0);
  }

  private static Optional<Actuator.MotorValve> motor(Instance db) {
    return ControllerProfile.find(db.type()).flatMap(profile -> profile.actuator().motor());
  }

  private static double role(Instance db, Role role) {
    return db.type().role(role).map(db::get).filter(Double::isFinite).orElse(0.0);
  }

  private static double sane(double value, double otherwise) {
    return value != 0 && Math.abs(value) < 1e12 ? value : otherwise;
  }

  private static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue();
  }
}
