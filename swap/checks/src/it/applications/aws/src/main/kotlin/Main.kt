@file:JvmName("Main")

package example

import aws.sdk.kotlin.runtime.auth.credentials.StaticCredentialsProvider
import aws.sdk.kotlin.services.sts.StsClient
import aws.smithy.kotlin.runtime.net.url.Url
import kotlinx.coroutines.runBlocking

fun main(args: Array<String>) = runBlocking {
  StsClient {
    region = "us-east-1"
    endpointUrl = Url.parse(args[0] + "sts")
    credentialsProvider = StaticCredentialsProvider {
      accessKeyId = "not-a-real-key"
      secretAccessKey = "not-a-real-secret"
    }
  }.use { sts -> println("account " + sts.getCallerIdentity().account) }
}
