@file:JvmName("DockerApp")

package org.example.apps

import com.github.dockerjava.okhttp.OkDockerHttpClient
import com.github.dockerjava.transport.DockerHttpClient
import java.io.PipedInputStream
import java.io.PipedOutputStream
import java.net.URI

/** Attaches to a container, types, and prints what comes back. */
fun main(arguments: Array<String>) {
  val keyboard = PipedOutputStream()
  val request = DockerHttpClient.Request.builder()
    .method("POST")
    .path("/containers/1/attach")
    .hijackedInput(PipedInputStream(keyboard))
    .build()
  OkDockerHttpClient.Builder().dockerHost(URI(arguments[0])).build().use { client ->
    client.execute(request).use { response ->
      keyboard.write("ls".toByteArray())
      keyboard.flush()
      println(response.body.readAllBytes().decodeToString())
    }
  }
}
