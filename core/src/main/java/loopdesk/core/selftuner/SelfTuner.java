package loopdesk.core.selftuner;

import java.util.Optional;
import loopdesk.core.block.Block;
import loopdesk.core.db.Instance;
import loopdesk.core.inflection.Log;
import loopdesk.core.inflection.Measurement;
import loopdesk.core.tuning.Pid;
import org.jspecify.annotations.Nullable;

/**
 * The phases that TUN_EC and TUN_ES share. A tuner sees nothing but its own instance, one call at a
 * time. To change the controller without a bump, it puts it into manual for one call.
 */
abstract sealed class SelfTuner implements Block permits TunEc, TunEs {
  private static final double LEAST_COARSE_GAIN = 0.2;
  private static final double MOST_COARSE_GAIN = 20;

  final Instance db;
  final Tuner is;
  final Measurement measurement = new Measurement();
  private final Log log = new Log();
  final ParameterSets sets;
  private final Announcer announcer;
  private final Changeover changeover = new Changeover(this);
  private @Nullable Adaption adaption;
  private double keepLoggingUntil;
  private double handover = Double.NaN;
  private double stoppedAt = Double.NaN;
  private double lastValue;
  private boolean pidWanted;
  private boolean parametersRead;

  SelfTuner(Instance db) {
    this.db = db;
    is = new Tuner(db.type(), "");
    sets = new ParameterSets(db);
    announcer = new Announcer(db, is);
    pidWanted = db.bool(is.pidOn);
    parametersRead = is.knowsProcess(db);
    // What a test had seen is not in the instance, so a copy cannot carry it on.
    if (phase() != Phase.PRESET && phase() != Phase.MANUAL) {
      enter(Phase.AUTOMATIC);
    }
  }

  /**
   * The output that acts on the process now, in units of {@link #outputScale} per cent. Called once
   * a cycle.
   */
  abstract double readOutput();

  /** The same as last read, in per cent. */
  abstract double output();

  double outputScale() {
    return 1;
  }

  abstract boolean wantsManual();

  /** Passes the user's manual values on. */
  void manual() {
    hold(db.real(is.man));
  }

  /** Puts the controller into manual at this output, for this call. */
  void hold(double output) {
    db.setBool(is.manualOut, true);
    db.setReal(is.manOut, output);
  }

  /** Leaves the output to the controller, unless this call holds it later. */
  void release() {
    db.setBool(is.manualOut, false);
  }

  /** Whether the controller takes a manual value at all. */
  boolean takesValues() {
    return true;
  }

  /** The tuner's own part of ADAPT1ST. */
  abstract void forget();

  /** Whether a requested adaption may begin now, given a setpoint step in this call or not. */
  abstract boolean mayBegin(boolean stepped);

  /** Drives the output during the search. */
  void drive(Adaption test) {
    hold(test.testOutput);
  }

  /** STATUS_H for a search that has just ended. */
  int endSearch(int status) {
    return status;
  }

  /** Designs the final controllers into the sets. */
  abstract void design(FoundProcess estimate);

  /** The tuner's own functions in automatic. True if one of them has the output in this call. */
  abstract boolean ownControl();

  /** The least step downwards that changes the structure, as a multiple of MIN_STEP. */
  double downwardFactor() {
    return 1;
  }

  /** Takes the I action out, for PHASE 5. */
  abstract void dropIntegral();

  /** The output that PHASE 5's P action adds to. */
  abstract double bias(double outputBefore);

  /** The output with which to leave manual. */
  double outputAfterManual() {
    return output();
  }

  @Override
  public final void call() {
    double value = db.real(is.pv);
    double output = readOutput();
    if (Double.isFinite(value + output)) {
      measurement.add(value, output());
      Log other = otherLog();
      if (other != null || phase().isTuning() || log.seconds() < keepLoggingUntil) {
        (other == null ? log : other).add(output, (value + lastValue) / 2);
      }
      lastValue = value;
    }
    release();
    if (db.bool(is.adaptFirst) && !phase().isTuning()) {
      initialise();
    }
    if (sets.obey(phase() == Phase.AUTOMATIC)
        || (phase() == Phase.AUTOMATIC && pidWanted != db.bool(is.pidOn))) {
      activate();
    }
    if (wantsManual() || !Double.isNaN(stoppedAt)) {
      stayInManual();
    } else {
      control();
    }
    announcer.announce();
  }

  private void initialise() {
    db.setBool(is.adaptFirst, false);
    db.setBool(is.adaptOn, true);
    db.setReal(is.processGain, Tuner.UNKNOWN_GAIN);
    db.setInteger(is.statusH, 0);
    db.setInteger(is.statusD, 0);
    sets.fillPi();
    sets.activate(false);
    handover = output();
    adaption = null;
    stoppedAt = Double.NaN;
    if (phase() != Phase.MANUAL) {
      enter(Phase.AUTOMATIC);
    }
    forget();
  }

  private void stayInManual() {
    if (phase() == Phase.WITHOUT_INTEGRAL) {
      activate();
    }
    if (phase().isTuning() && otherLog() == null) {
      adaption = null;
    }
    enter(Phase.MANUAL);
    stopLogging();
    db.setReal(is.spOut, db.real(is.pv));
    if (wantsManual()) {
      stoppedAt = Double.NaN;
      manual();
    } else {
      hold(stoppedAt);
    }
  }

  private void control() {
    double setpoint = db.real(is.sp);
    double step = setpoint - db.real(is.spOut);
    boolean fromManual = phase() == Phase.MANUAL;
    if (fromManual) {
      enter(Phase.AUTOMATIC);
      if (!parametersRead) {
        sets.activate(false);
      }
      parametersRead = true;
      handover = outputAfterManual();
    }
    db.setReal(is.spOut, setpoint);
    if (step != 0) {
      stopLogging();
    }
    Adaption test = adaption;
    if (test != null && phase() == Phase.SEARCH) {
      search(test);
    } else if (test != null && phase() == Phase.SETTLING && otherLog() == null) {
      settle(test);
    } else if (phase() != Phase.PRESET) {
      automatic(step, fromManual);
    }
    if (!Double.isNaN(handover) && !db.bool(is.manualOut) && takesValues()) {
      hold(handover);
    }
    handover = db.bool(is.writeDisabled) ? handover : Double.NaN;
  }

  private void automatic(double step, boolean fromManual) {
    boolean stepped =
        step >= db.real(is.minStep) && step > 0 && db.real(is.sp) > measurement.level();
    if (!phase().isTuning() && db.bool(is.adaptOn) && mayBegin(stepped)) {
      begin(fromManual);
    } else if (ownControl()) {
      handover = Double.NaN;
    } else if (!fromManual && changeover.isCalledFor(step, stepped)) {
      changeover.begin(step);
    } else if (phase() == Phase.WITHOUT_INTEGRAL || phase() == Phase.PREDICTED) {
      changeover.approach();
    } else if (db.bool(is.steady)) {
      db.setBool(is.steady, false);
      Optional.ofNullable(adaption).ifPresent(this::conclude);
    }
  }

  /** That of a cooling test, while one runs. The heating's stays, for a later STEADY. */
  @Nullable Log otherLog() {
    return null;
  }

  boolean hasZone() {
    return false;
  }

  private void begin(boolean fromManual) {
    boolean first = !is.knowsProcess(db);
    double before = fromManual || !takesValues() ? output() : measurement.output();
    // Twice what the step needs puts the point of inflection near a quarter of the way.
    double testOutput =
        first
            ? db.real(is.testOutput)
            : Math.min(
                100, before + 2 * (db.real(is.sp) - measurement.level()) / db.real(is.processGain));
    boolean possible = testOutput > before + 1;
    db.setBool(is.adaptOn, false);
    db.setBool(is.steady, false);
    db.setInteger(is.statusH, possible ? 0 : Tuner.DOUBTFUL + 1);
    db.setInteger(is.statusD, possible ? 0 : Tuner.NO_DESIGN);
    if (phase() == Phase.WITHOUT_INTEGRAL) {
      activate();
    }
    enter(possible ? Phase.SEARCH : Phase.AUTOMATIC);
    if (possible) {
      log.restart(cycle());
      adaption = new Adaption(log, measurement, first, before, db.real(is.sp), testOutput);
      drive(adaption);
    }
  }

  private void search(Adaption test) {
    int status = test.search();
    if (status == 0 && test.isHopeless()) {
      db.setInteger(is.statusH, Tuner.DOUBTFUL + 1);
      stop(test);
    } else if (status == 0) {
      drive(test);
    } else {
      db.setInteger(is.statusH, endSearch(status));
      sets.savePi();
      useCoarse(test.coarse());
      handover =
          Math.min(output(), test.outputBefore + gain() * (db.real(is.sp) - measurement.level()));
      enter(Phase.SETTLING);
    }
  }

  private void useCoarse(Pid pi) {
    sets.setPi(
        pi.withGain(
            Math.max(
                    LEAST_COARSE_GAIN, Math.min(MOST_COARSE_GAIN, pi.gain() * sets.normalisation()))
                / sets.normalisation()));
    sets.activate(false);
    handover = output();
  }

  private void settle(Adaption test) {
    if (test.swings()) {
      useCoarse(Pid.pi(sets.pi().gain() / 2, 1.5 * sets.pi().ti()));
    }
    // Cooling has another gain, which would spoil the model of the heating.
    if (test.outputBefore >= 0
        && (output() < 0 || (output() == 0 && db.real(is.pv) > db.real(is.sp) && takesValues()))) {
      hold(0);
    }
    if (db.bool(is.steady) || test.isOver(outputScale())) {
      db.setBool(is.steady, false);
      keepLoggingUntil = 4 * log.seconds();
      conclude(test);
    }
  }

  private void conclude(Adaption test) {
    boolean again = phase() == Phase.AUTOMATIC;
    Optional<FoundProcess> estimate =
        FoundProcess.of(
            log.recording(test.outputBefore / outputScale(), test.valueBefore, outputScale()),
            test.step());
    enter(Phase.AUTOMATIC);
    if (estimate.isPresent()) {
      adopt(estimate.get(), test, again);
      return;
    }
    db.setInteger(is.statusD, Tuner.NO_DESIGN);
    if (!again && !test.first) {
      sets.restorePi();
      activate();
    }
    if (!again && test.setpoint - measurement.level() > 0.3 * test.step() && output() > 99) {
      stop(test);
    }
  }

  private void adopt(FoundProcess estimate, Adaption test, boolean again) {
    double gain = estimate.model().gain();
    db.setReal(is.processGain, gain);
    db.setReal(is.lag1, estimate.model().lag1());
    db.setReal(is.lag2, estimate.smallLag());
    db.setReal(is.ambient, estimate.ambient());
    db.set("PROCESS.KIG", 100 * gain / estimate.recovery());
    db.set("TU", estimate.delay());
    db.set("TA", estimate.recovery());
    db.setInteger(is.statusD, estimate.status());
    if (gain * (test.testOutput - test.outputBefore) < test.step()
        && db.integer(is.statusH) % Tuner.DOUBTFUL == 2) {
      // The test's output could never have reached the setpoint.
      db.setInteger(is.statusH, db.integer(is.statusH) - 1);
    }
    if (!again) {
      sets.savePid();
    }
    design(estimate);
    activate();
  }

  /**
   * Controlling on a dead sensor would heat without end, so the output goes back and stays there.
   */
  private void stop(Adaption test) {
    db.setInteger(is.statusD, Tuner.NO_DESIGN);
    stoppedAt = test.outputBefore;
    adaption = null;
    stayInManual();
  }

  /** The output that holds the setpoint, by the model. */
  final double predicted() {
    return Math.max(
        -100, Math.min(100, (db.real(is.sp) - db.real(is.ambient)) / db.real(is.processGain)));
  }

  final void activate() {
    pidWanted = db.bool(is.pidOn);
    sets.activate(pidWanted && (is.knowsProcess(db) || db.integer(is.statusD) != Tuner.NO_DESIGN));
    handover = output();
  }

  /** What follows has nothing to do with the last adaption. */
  final void stopLogging() {
    keepLoggingUntil = 0;
  }

  final void resumeFrom(double output) {
    handover = output;
  }

  /** In per cent per unit of the process variable. */
  final double gain() {
    return db.real(is.gain) / sets.normalisation();
  }

  final double cycle() {
    return Math.max(1, db.millis(is.cycle)) / 1000.0;
  }

  final Phase phase() {
    return is.phase(db);
  }

  final void enter(Phase next) {
    db.setInteger(is.phase, next.ordinal());
  }
}
