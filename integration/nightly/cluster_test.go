//go:build integration

package nightly_test

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"zermelo/internal/nightly/jobtest"
)

// Slurm listens on every address unless told otherwise.
const slurmConf = `ClusterName=zermelo
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmctldPort=%[3]d
SlurmdPort=%[4]d
SlurmUser=%[2]s
SlurmdUser=%[2]s
AuthType=auth/munge
AuthInfo=socket=%[1]s/munge.socket
StateSaveLocation=%[1]s
SlurmdSpoolDir=%[1]s/spool
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/slurmd.pid
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN
PartitionName=night Nodes=localhost Default=YES State=UP
`

// startCluster starts a Slurm of one node on the loopback address, and points the test's commands at it.
func startCluster(t *testing.T) {
	f := jobtest.Empty(t)
	me, err := user.Current()
	f.Must(err)
	ports := freePorts(f, 2)
	f.Write("slurm.conf", fmt.Sprintf(slurmConf, f.Dir, me.Username, ports[0], ports[1]))
	// Without it, Slurm's commands would look for a cluster in the DNS.
	t.Setenv("SLURM_CONF", f.Path("slurm.conf"))
	f.Must(os.WriteFile(f.Path("munge.key"), []byte(rand.Text()+rand.Text()), 0o600))

	startDaemon(t, f, "munged", "--foreground", "--force", "--socket="+f.Path("munge.socket"), "--key-file="+f.Path("munge.key"),
		"--pid-file="+f.Path("munged.pid"), "--seed-file="+f.Path("munged.seed"))
	await(t, "munge's socket", func() bool { _, err := os.Stat(f.Path("munge.socket")); return err == nil })
	startDaemon(t, f, "slurmctld", "-D")
	startDaemon(t, f, "slurmd", "-D", "-N", "localhost")
	await(t, "an idle node", func() bool {
		state, _ := exec.Command("sinfo", "--noheader", "--format=%T").Output()
		return strings.TrimSpace(string(state)) == "idle"
	})
	sockets, err := os.ReadFile("/proc/net/tcp")
	f.Must(err)
	for _, port := range ports {
		if !strings.Contains(string(sockets), fmt.Sprintf("7F:%04X 00000000:0000", port)) {
			t.Fatalf("port %d is not on the loopback address; the host's name must resolve to 127.0.0.1", port)
		}
	}
}

func freePorts(f jobtest.Folder, count int) (ports []int) {
	for range count {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		f.Must(err)
		defer listener.Close()
		ports = append(ports, listener.Addr().(*net.TCPAddr).Port)
	}
	return ports
}

// startDaemon runs a daemon until the test ends, and shows its log if that fails.
func startDaemon(t *testing.T, f jobtest.Folder, name string, args ...string) {
	path, err := exec.LookPath(name)
	if err != nil {
		path = filepath.Join("/usr/sbin", name)
	}
	log, err := os.Create(f.Path(name + ".log"))
	f.Must(err)
	defer log.Close()
	daemon := exec.Command(path, args...)
	daemon.Dir, daemon.Stdout, daemon.Stderr = f.Dir, log, log
	f.Must(daemon.Start())
	t.Cleanup(func() {
		_ = daemon.Process.Signal(syscall.SIGTERM) // it may have ended already
		defer time.AfterFunc(20*time.Second, func() { _ = daemon.Process.Kill() }).Stop()
		_ = daemon.Wait()
		if t.Failed() {
			t.Logf("%s:\n%s", name, f.Read(name+".log"))
		}
	})
}

func await(t *testing.T, what string, ready func() bool) {
	t.Helper()
	for start := time.Now(); !ready(); time.Sleep(200 * time.Millisecond) {
		if time.Since(start) > 2*time.Minute {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}
