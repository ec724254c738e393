plugins { kotlin("jvm") version "2.4.21" }

dependencies {
  implementation(platform(libs.okhttp5.bom))
  implementation("com.squareup.okhttp3:okhttp")
  implementation("com.squareup.okhttp3:logging-interceptor")
}
