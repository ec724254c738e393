package dev.tern.android;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.internal.platform.Platform;
import java.net.InetAddress;
import java.util.List;
import okhttp3.OkHttpClient;
import org.junit.Before;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;

/** Runs a test on the main thread of Android's framework, with Tern on Android's path. */
@RunWith(RobolectricTestRunner.class)
public abstract class OnAndroid {
  @Before
  public void takeAndroidsPath() {
    // The JVM ignores this property on its command line.
    String jvm = System.setProperty("java.vm.name", "Dalvik");
    assertThat(Platform.IS_ANDROID).isTrue();
    System.setProperty("java.vm.name", jvm);
  }

  static OkHttpClient.Builder loopbackClient() {
    return new OkHttpClient.Builder().dns(host -> List.of(InetAddress.getLoopbackAddress()));
  }
}
