package dev.tern.android;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import android.app.Activity;
import dev.tern.dispatch.ChainController.Until;
import dev.tern.dispatch.Job;
import dev.tern.dispatch.WorkQueue;
import java.time.Duration;
import org.junit.Test;
import org.robolectric.Robolectric;
import org.robolectric.android.controller.ActivityController;

public class ActivityChainsTest extends OnAndroid {
  @Test
  public void chainsEndWithTheirOwnActivity() {
    ActivityController<Activity> screen = Robolectric.buildActivity(Activity.class).setup();
    ActivityController<Activity> other = Robolectric.buildActivity(Activity.class).setup();
    Job<?> paused = start(screen.get(), Until.PAUSED);
    Job<?> stopped = start(screen.get(), Until.STOPPED);
    Job<?> destroyed = start(screen.get(), Until.DESTROYED);

    other.pause().stop().destroy();
    assertThat(paused.future().isCancelled()).isFalse();
    screen.pause();
    assertThat(paused.future().isCancelled()).isTrue();
    assertThat(stopped.future().isCancelled()).isFalse();
    screen.stop();
    assertThat(stopped.future().isCancelled()).isTrue();
    assertThat(destroyed.future().isCancelled()).isFalse();
    screen.destroy();
    assertThat(destroyed.future().isCancelled()).isTrue();
  }

  @Test
  public void aChainOfADestroyedActivityNeverRuns() {
    Activity gone =
        Robolectric.buildActivity(Activity.class).setup().pause().stop().destroy().get();

    assertThat(start(gone, Until.DESTROYED).future().isCancelled()).isTrue();
  }

  @Test
  public void anActivityThatIsBeingConstructedIsRefused() {
    assertThatIllegalStateException()
        .isThrownBy(() -> ActivityChains.of(new Activity()))
        .withMessageContaining("onCreate");
  }

  private static Job<?> start(Activity activity, Until until) {
    return WorkQueue.background()
        .interval(Duration.ofHours(1))
        .managedBy(ActivityChains.of(activity), until)
        .start();
  }
}
