package loopdesk.app.online;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import loopdesk.app.session.Document;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Dialogs;
import loopdesk.core.base.InputException;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Plausibility;
import loopdesk.core.loop.Loop;
import loopdesk.core.source.Narrowing;
import loopdesk.link.Discovery;
import loopdesk.link.S7Link;

/** Takes a CPU's loops online together. Each is checked as if it went alone. */
final class Reconnection {
  private final List<LoopSession> sessions;
  private final List<Loop> loops;

  /** By loop, why it stays offline; or an empty text. */
  record Objections(List<String> reasons) {}

  Reconnection(List<LoopSession> sessions) {
    this.sessions = sessions;
    loops = sessions.stream().map(loop -> loop.loop().get()).toList();
  }

  /** Blocks. */
  Objections check(S7Link link, Progress progress) {
    List<String> reasons = new ArrayList<>();
    for (Loop loop : loops) {
      progress.report(reasons.size() / (double) loops.size(), loop.name());
      try {
        reasons.add(Plausibility.doubt(read(link, loop)).orElse(""));
      } catch (InputException | JobException refused) {
        reasons.add(Dialogs.explain(refused));
      }
    }
    if (!reasons.contains("")) {
      throw new InputException(describe(reasons));
    }
    return new Objections(reasons);
  }

  private static Instance read(S7Link link, Loop loop) {
    if (!loop.type().hasAddresses()) {
      loop.placement().requireComplete();
      return loop.on(link).read();
    }
    if (loop.knownDb() == null || loop.knownOffset() == null) {
      throw new InputException(Texts.of("online").get("db.missing"));
    }
    return Discovery.one(
            link, new Narrowing(loop.knownDb(), loop.knownOffset(), loop.type(), null, null))
        .instance();
  }

  private String describe(List<String> reasons) {
    List<String> lines =
        IntStream.range(0, loops.size())
            .filter(i -> !reasons.get(i).isEmpty())
            .mapToObj(i -> loops.get(i).name() + ": " + reasons.get(i))
            .toList();
    return Texts.of("plant")
        .get(
            "stayOffline",
            lines.size(),
            String.join("\n", lines.subList(0, Math.min(5, lines.size()))));
  }

  void finish(Workspace workspace, S7Link link, Objections objections) {
    List<LoopSession> sound =
        IntStream.range(0, loops.size())
            .filter(i -> objections.reasons.get(i).isEmpty())
            .mapToObj(sessions::get)
            .toList();
    sound.forEach(loop -> loop.update(before -> before.withEndpoint(link.endpoint())));
    Document shown = workspace.selected().get();
    workspace.connect(link, sound);
    if (shown != null) {
      workspace.selected().set(shown);
    }
    if (sound.size() < loops.size()) {
      workspace.dialogs().inform(link.name(), "online#connecting", describe(objections.reasons));
    }
  }
}
