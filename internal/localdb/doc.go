// Package localdb runs a private PostgreSQL server for Depotplan, so that
// nobody has to set one up.
//
// The server listens only on a Unix socket, in a folder that other users cannot
// enter. Under the data folder it keeps:
//
//	server.lock     locked while a Depotplan process uses the folder
//	postgres.log    PostgreSQL's log
//	postgres/       the socket; locked while any process of that server lives
//	postgres/data/  the cluster
//
// The kernel drops both locks when their holders die, so they tell a live
// server from the remains of one without trusting a process id.
package localdb
