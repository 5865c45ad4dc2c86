// SPDX-License-Identifier: GPL-3.0-or-later

// Counts the first rank's messages, through MPI's profiling interface, when it
// is preloaded into a solver. OpenFOAM exchanges halos by MPI_Isend. It reduces
// by MPI_Allreduce, or by a gather and a scatter, which on two ranks is one
// MPI_Send from the first.

#include <cstdio>
#include <mpi.h>

namespace
{

long nReductions = 0;
long nHaloMessages = 0;

} // namespace

extern "C" int MPI_Allreduce(
    const void* in,
    void* out,
    int n,
    MPI_Datatype type,
    MPI_Op op,
    MPI_Comm comm)
{
    ++nReductions;
    return PMPI_Allreduce(in, out, n, type, op, comm);
}

extern "C" int MPI_Send(
    const void* data, int n, MPI_Datatype type, int to, int tag, MPI_Comm comm)
{
    ++nReductions;
    return PMPI_Send(data, n, type, to, tag, comm);
}

extern "C" int MPI_Isend(
    const void* data,
    int n,
    MPI_Datatype type,
    int to,
    int tag,
    MPI_Comm comm,
    MPI_Request* request)
{
    ++nHaloMessages;
    return PMPI_Isend(data, n, type, to, tag, comm, request);
}

extern "C" int MPI_Finalize()
{
    int rank = 0;
    PMPI_Comm_rank(MPI_COMM_WORLD, &rank);
    if (rank == 0)
    {
        std::printf(
            "Counted %ld reductions, %ld halo messages\n",
            nReductions,
            nHaloMessages);
    }
    return PMPI_Finalize();
}
