package loopdesk.app.plant;

import java.util.List;
import java.util.stream.Stream;
import loopdesk.app.session.Document;
import loopdesk.app.session.LoopSession;

/** A row, with those beneath it. */
record Branch(Row row, List<Branch> children) {
  /** Its own and those beneath it, from the top down. */
  Stream<Document> documents() {
    return Stream.concat(
        row instanceof Row.Open open ? Stream.of(open.document()) : Stream.empty(),
        children.stream().flatMap(Branch::documents));
  }

  List<LoopSession> loops() {
    return documents().filter(LoopSession.class::isInstance).map(LoopSession.class::cast).toList();
  }
}
