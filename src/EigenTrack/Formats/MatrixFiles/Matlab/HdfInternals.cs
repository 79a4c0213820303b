using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace EigenTrack.Formats.MatrixFiles.Matlab;

/// <summary>What PureHDF knows of a file and does not tell, from its private members. Attributes keep those in a native build.</summary>
internal static class HdfInternals
{
    private const BindingFlags AnyMember = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
    private const string Library = "PureHDF", Namespace = "PureHDF.VOL.Native.";

    /// <summary>What a reference to the object holds. PureHDF's own way to follow one searches the whole file each time.</summary>
    [DynamicDependency("Reference", Namespace + "NativeObject", Library)]
    [DynamicDependency("Value", Namespace + "NativeNamedReference", Library)]
    public static ulong Address(NativeObject item) => (ulong)Get(item, "Reference", "Value")!;

    [DynamicDependency("InternalExternalFileList", Namespace + "NativeDataset", Library)]
    public static bool IsStoredOutside(NativeDataset dataset) => Get(dataset, "InternalExternalFileList") is not null;

    [DynamicDependency("_dataType", Namespace + "NativeDataType", Library)]
    [DynamicDependency("BitField", Namespace + "DatatypeMessage", Library)]
    [DynamicDependency("ByteOrder", Namespace + "FixedPointBitFieldDescription", Library)]
    [DynamicDependency("ByteOrder", Namespace + "FloatingPointBitFieldDescription", Library)]
    public static bool IsBigEndian(IH5DataType type) => Get(type, "_dataType", "BitField", "ByteOrder")!.ToString() != "LittleEndian";

    /// <summary>An attribute as it is stored. PureHDF's own way to read a number needs code that is made at run time.</summary>
    [DynamicDependency("Message", Namespace + "NativeAttribute", Library)]
    [DynamicDependency("InputData", Namespace + "AttributeMessage", Library)]
    public static byte[] Bytes(IH5Attribute attribute) => ((Memory<byte>)Get(attribute, "Message", "InputData")!).ToArray();

    /// <summary>To read bytes, PureHDF calls these generic methods by reflection. A native build has only what is spelled out.</summary>
    public static void KeepCodeForBytes()
    {
        _ = typeof(RuntimeHelpers).GetMethod(nameof(RuntimeHelpers.IsReferenceOrContainsReferences))!.MakeGenericMethod(typeof(byte));
        _ = Type.GetType($"{Namespace}DatatypeMessage, {Library}")!
            .GetMethod("GetDecodeInfoForUnmanagedMemory", AnyMember | BindingFlags.Static)!.MakeGenericMethod(typeof(byte));
    }

    /// <summary>
    /// Whether a group of the newer kind has soft or external links, which PureHDF follows as soon as it lists the group. The older kind
    /// cannot lead to another file.
    /// </summary>
    [DynamicDependency("Header", Namespace + "NativeObject", Library)]
    [DynamicDependency("HeaderMessages", Namespace + "ObjectHeader", Library)]
    [DynamicDependency("Data", Namespace + "HeaderMessage", Library)]
    [DynamicDependency("BTree2NameIndexAddress", Namespace + "LinkInfoMessage", Library)]
    [DynamicDependency("LinkType", Namespace + "LinkMessage", Library)]
    public static bool HasLinksByName(NativeGroup group)
    {
        var header = (IEnumerable)Get(group, "Header", "HeaderMessages")!;
        List<object> messages = [.. header.Cast<object>().Select(entry => Get(entry, "Data")!)];

        // A large group keeps its links in a heap.
        if (messages.Find(message => message.GetType().Name == "LinkInfoMessage") is { } index
            && (ulong)Get(index, "BTree2NameIndexAddress")! != ulong.MaxValue)
        {
            MethodInfo enumerate = typeof(NativeGroup).GetMethod("EnumerateLinkMessagesFromLinkInfoMessage", AnyMember)!;
            messages.AddRange((IEnumerable<object>)enumerate.Invoke(group, [index])!);
        }

        return messages.Exists(message => message.GetType().Name == "LinkMessage" && Get(message, "LinkType")!.ToString() != "Hard");
    }

    /// <summary>Follows a chain of properties and fields.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Each caller names the members that it needs.")]
    private static object? Get(object? owner, params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            Type type = owner!.GetType();
            owner = type.GetProperty(name, AnyMember) is { } property
                ? property.GetValue(owner)
                : (type.GetField(name, AnyMember) ?? throw new MissingMemberException(type.Name, name)).GetValue(owner);
        }

        return owner;
    }
}
