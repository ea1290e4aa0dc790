package loopdesk.core.selftuner;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.block.Block;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Unit;
import loopdesk.core.db.Variable;

/** C_ADMIN: operates four zones with a few switches, and lets them go on only together. */
final class CAdmin implements Block {
  private static final int ZONES = 4;
  private static final Declaration D = new Declaration("C_ADMIN", "selftuner");
  private static final Variable HEAT_OFF =
      D.bool("heat_off", true).kind(Kind.OPERATING).group("zones").in();
  private static final Variable LOW_ON =
      D.bool("sp_low_on", false).kind(Kind.OPERATING).group("profile").in();
  private static final Variable LOW =
      D.real("sp_low", 120).unit(Unit.PROCESS).kind(Kind.OPERATING).group("profile").in();
  private static final List<Variable> PROFILE =
      perZone(
          zone ->
              D.real("sp_tech_zone" + zone, List.of(160, 155, 150, 170).get(zone - 1))
                  .unit(Unit.PROCESS)
                  .kind(Kind.OPERATING)
                  .group("profile")
                  .in());
  private static final Variable TUNED = D.bool("qtun_ok", false).group("zones").out();
  private static final Variable TUN_ON =
      D.bool("tun_on", false).kind(Kind.COMMAND).group("zones").inOut();
  private static final Variable RESET =
      D.bool("reset", false).kind(Kind.COMMAND).group("zones").inOut();
  private static final List<Variable> SETPOINTS =
      perZone(zone -> D.real("sp_zone" + zone, 0).unit(Unit.PROCESS).stat());

  /** The zones' own flags are wired here, where they add up. */
  private static final List<Variable> COUNTS =
      Stream.of("jump", "cool", "end", "done", "break")
          .map(name -> D.integer("zones_" + name, 0).kind(Kind.SIGNAL).stat())
          .toList();

  private static final List<Variable> ENABLES =
      Stream.of("jump", "cool", "end").map(name -> D.bool(name + "_en", false).stat()).toList();
  static final ZoneSwitches SWITCHES = new ZoneSwitches(HEAT_OFF, LOW_ON, RESET, TUN_ON, TUNED);

  static final BlockType TYPE = D.groups("zones", "profile").build();

  private final Instance db;
  private boolean wasDone;
  private boolean wasBroken;

  CAdmin(Instance db) {
    this.db = db;
  }

  private static List<Variable> perZone(IntFunction<Variable> declare) {
    return IntStream.rangeClosed(1, ZONES).mapToObj(declare).toList();
  }

  @Override
  public void call() {
    boolean done = db.integer(COUNTS.get(3)) == ZONES;
    boolean broken = db.integer(COUNTS.get(4)) > 0;
    if ((done && !wasDone) || (broken && !wasBroken)) {
      db.setBool(TUN_ON, false);
      db.setBool(RESET, false);
      db.setBool(HEAT_OFF, db.bool(HEAT_OFF) || broken);
    }
    wasDone = done;
    wasBroken = broken;
    db.setBool(TUN_ON, db.bool(TUN_ON) || db.bool(RESET));
    db.setBool(TUNED, done && !db.bool(TUN_ON));
    for (int i = 0; i < ZONES; i++) {
      db.setReal(SETPOINTS.get(i), db.real(db.bool(LOW_ON) ? LOW : PROFILE.get(i)));
    }
    for (int i = 0; i < ENABLES.size(); i++) {
      db.setBool(ENABLES.get(i), db.integer(COUNTS.get(i)) == ZONES);
    }
  }
}
