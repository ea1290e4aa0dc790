package loopdesk.app.plant;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import loopdesk.app.session.Connection;
import loopdesk.app.session.Document;
import loopdesk.app.session.LoopSession;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.plc.CpuIdentity;
import org.kordamp.ikonli.feather.Feather;

/** What a row says: an icon, a name and a line of state. */
record Caption(Feather icon, String title, String detail, Tone tone) {
  private static final Texts TEXT = Texts.of("plant");

  /** How its second line is coloured. The words say the same. */
  enum Tone {
    PLAIN,
    BUSY,
    FAULTY,
    BROKEN
  }

  static Caption of(Branch branch) {
    Row row = branch.row();
    if (row instanceof Row.Open open) {
      Document document = open.document();
      String title = numbered(document.title().getValue(), open.twin());
      return document instanceof LoopSession loop
          ? of(loop, title)
          : new Caption(document.icon(), title, document.detail().getValue(), Tone.PLAIN);
    }
    if (row instanceof Row.Stored stored) {
      return new Caption(
          Feather.ACTIVITY,
          UserFiles.baseName(stored.archive()),
          Texts.of("recorder").get("kind"),
          Tone.PLAIN);
    }
    if (row instanceof Row.Simulation simulation) {
      String title = simulation.connection().simulator().orElseThrow().scenario().title();
      return group(Feather.BOX, numbered(title, simulation.twin()), TEXT.get("simulation"), branch);
    }
    if (row instanceof Row.Origin origin) {
      return group(Feather.FOLDER, origin.source().title(), TEXT.get("offline"), branch);
    }
    return of((Row.Cpu) row, branch);
  }

  private static String numbered(String title, int twin) {
    return twin > 1 ? title + " (" + twin + ")" : title;
  }

  private static Caption of(Row.Cpu cpu, Branch branch) {
    String address = cpu.address().replaceFirst("^s7://", "");
    String title =
        branch.loops().stream()
            .flatMap(loop -> Stream.ofNullable(loop.ties().station().get()))
            .map(CpuIdentity::stationName)
            .filter(name -> !name.isEmpty())
            .findFirst()
            .map(name -> name + " · " + address)
            .orElse(address);
    Connection connection = connection(branch).orElse(null);
    return connection != null && connection.writable().get()
        ? new Caption(Feather.UNLOCK, title, TEXT.get("writing"), Tone.BROKEN)
        : group(Feather.CPU, title, TEXT.get(connection == null ? "offline" : "reading"), branch);
  }

  static Optional<Connection> connection(Branch branch) {
    return branch.loops().stream().flatMap(loop -> loop.connected().stream()).findFirst();
  }

  /** It counts its faulty loops, since they may be folded away. */
  private static Caption group(Feather icon, String title, String state, Branch branch) {
    List<LoopSession> loops = branch.loops();
    long faulty = loops.stream().filter(Standing::isFaulty).count();
    return new Caption(
        icon,
        title,
        state
            + " · "
            + (faulty > 0
                ? TEXT.get("faulty", faulty, loops.size())
                : loops.size() == 1 ? TEXT.get("oneLoop") : TEXT.get("loops", loops.size())),
        Tone.PLAIN);
  }

  private static Caption of(LoopSession loop, String title) {
    if (!loop.problem().get().isEmpty()) {
      return new Caption(Feather.ALERT_OCTAGON, title, TEXT.get("noValues"), Tone.BROKEN);
    }
    if (!loop.activity().get().isEmpty()) {
      return new Caption(Feather.COMPASS, title, loop.activity().get(), Tone.BUSY);
    }
    String mode =
        loop.live().get() == null || !loop.type().operation().hasManual()
            ? ""
            : TEXT.get(loop.actual().isManual() ? "manual" : "automatic") + " · ";
    String detail = mode + Standing.inWords(loop).orElse(loop.detail().getValue());
    return Standing.isFaulty(loop)
        ? new Caption(Feather.ALERT_TRIANGLE, title, detail, Tone.FAULTY)
        : new Caption(loop.icon(), title, detail, Tone.PLAIN);
  }
}
