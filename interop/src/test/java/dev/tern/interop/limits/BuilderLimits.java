package dev.tern.interop.limits;

import static dev.tern.interop.limits.Limit.acceptedIf;

import java.util.List;
import okhttp3.FormBody;
import okhttp3.HttpUrl;
import okhttp3.Request;

/** Builders have no limit, but their cost must grow no faster than the number of edits. */
final class BuilderLimits {
  private static final int MANY = 80_000;

  private BuilderLimits() {}

  static List<Limit> all() {
    return List.of(
        edits("edits of a query", BuilderLimits::editQuery),
        edits("edits of a path", BuilderLimits::editPath),
        edits("edits of headers", BuilderLimits::editHeaders),
        edits("fields of a form", BuilderLimits::fillForm));
  }

  private static Limit edits(String name, Limit.Attempt attempt) {
    return new Limit(name, 400, MANY, MANY + 1, Limit.ACCEPTED, attempt);
  }

  private static String editQuery(Rig rig, int count) {
    HttpUrl.Builder builder = HttpUrl.get("http://a.test/").newBuilder();
    for (int i = 0; i < count; i++) {
      builder.setQueryParameter("p" + i, "old").setEncodedQueryParameter("p" + i / 2, "new");
      builder.addQueryParameter("gone", "").removeAllQueryParameters("gone");
    }
    HttpUrl url = builder.build();
    return acceptedIf(url.querySize() == count && "new".equals(url.queryParameter("p0")), "lost");
  }

  private static String editPath(Rig rig, int count) {
    HttpUrl.Builder builder = HttpUrl.get("http://a.test/").newBuilder();
    for (int i = 0; i < count; i++) {
      builder.addPathSegments("old/gone").removePathSegment(i + 1).setPathSegment(i, "a");
    }
    return acceptedIf(builder.build().encodedPath().equals("/a".repeat(count)), "lost");
  }

  private static String editHeaders(Rig rig, int count) {
    Request.Builder builder = new Request.Builder().url("http://a.test/");
    for (int i = 0; i < count; i++) {
      builder.header("H" + i, "old").header("h" + i / 2, "new");
      builder.addHeader("Gone", "").removeHeader("gone");
    }
    Request request = builder.build();
    return acceptedIf(
        request.headers().size() == count && "new".equals(request.header("H0")), "lost");
  }

  private static String fillForm(Rig rig, int count) {
    FormBody.Builder builder = new FormBody.Builder();
    for (int i = 0; i < count; i++) {
      builder.add("f" + i, "a");
    }
    return acceptedIf(builder.build().size() == count, "lost");
  }
}
