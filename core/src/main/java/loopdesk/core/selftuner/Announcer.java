package loopdesk.core.selftuner;

import java.util.List;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/**
 * Sets QWRITE for one call whenever there is something new for a controller module, and it can take
 * it.
 */
final class Announcer {
  private final Instance db;
  private final Tuner is;
  private final List<Variable> passedOn;
  private final double[] announced;

  Announcer(Instance db, Tuner is) {
    this.db = db;
    this.is = is;
    passedOn =
        db.type().variables().stream()
            .filter(
                variable ->
                    variable
                        .name()
                        .matches(
                            "MAN_OUT|SP_OUT|GAIN|TI|TD|TM_LAG|RATIOFAC|MTR_TM|DEADB_W|Q(?!WRITE).*"))
            .toList();
    announced = passedOn.stream().mapToDouble(db::get).toArray();
  }

  void announce() {
    boolean news = false;
    for (int i = 0; i < announced.length && !db.bool(is.writeDisabled); i++) {
      news |= !Change.same(announced[i], db.get(passedOn.get(i)));
      announced[i] = db.get(passedOn.get(i));
    }
    db.setBool(is.writeOut, news);
  }
}
